### Grantline in Simplified Chinese. This text is model-translated from en.ftl.

## The language itself

language-name = 简体中文
digit-group-separator = ,
list-separator = 、
number = { NUMBER($value) }
plain = { $text }
sentence = { SENTENCE($phrase, stop: "。") }
instant = { $year }年{ $month }月{ $day }日 { NUMBER($hour, minimumIntegerDigits: 2) }:{ NUMBER($minute, minimumIntegerDigits: 2) }:{ NUMBER($second, minimumIntegerDigits: 2) } UTC
instant-out-of-range = 1970 年之后 { $seconds } 秒
wall-clock = { $year }年{ $month }月{ $day }日 { NUMBER($hour, minimumIntegerDigits: 2) }:{ NUMBER($minute, minimumIntegerDigits: 2) } { $zone }

## Kinds of entries

kind-noun =
    { $kind ->
        [user] 用户
        [client] 应用客户端
        [role] 角色
       *[right] 权限
    }
kind-label = { kind-noun }
kind-title = { kind-noun }
kind-prefix = { kind-noun }
kind-count = { NUMBER($count) } 个{ kind-noun }
entry-phrase = { $kind } { $id }
list-item =
    { $item ->
        [role] 角色
        [grant] 授予
       *[denial] 拒绝
    }
link-phrase =
    { $own ->
        [true] { $item } { $target }（仅限本人）
       *[false] { $item } { $target }
    }
web-user = 网页用户

## Requests and forms

document-title = { $page } · Grantline
document-title-with-subject = { $subject } · { $page } · Grantline
answer-unreadable = 无法读取服务器的响应。请刷新页面。
server-answered = 服务器返回了状态 { $status }：{ $cause }
server-answered-nothing = 服务器返回了状态 { $status }，但未说明原因
server-broke = 服务器暂时无法处理此请求。原因已记入日志。
server-could-not = 服务器未能处理此请求。
server-unreachable = 服务器没有响应。请检查网络连接后重试。
no-such-page = 此地址没有页面。
no-such-function = 没有这个函数。
function-takes-method = 此函数只接受 { $method } 请求。
form-unreadable = 无法读取表单：{ $cause }
form-too-large = 表单不完整，或超过了 1 MiB 的上限。
form-of-other-tenant = 此表单属于租户 { $drawn }，但你当前在租户 { $now } 中。未做任何更改。
more-problems = 另有 { $count } 个问题。`grantline import --dry-run` 可列出全部。
language-unknown = 控制台不支持这种语言。
input-not-a-time = { $text } 不是有效的日期和时间，格式应如 2031-01-31T17:00。
input-time-passed = 这个时间已经过去。请选择更晚的时间，或留空。
input-id-too-long = 内容过长：ID 最多 { $most } 个字符。
input-target-missing = 请填写一个{ kind-prefix }。
nothing-needed-changing = 没有需要更改的内容。
nothing-was-changed = 未做任何更改。

## Words that many pages use

cancel = 取消
disable = 停用
enable = 启用
search = 搜索
review-or-undo = 查看或撤销
second-factor = 两步验证
sign-in = 登录
sign-out = 退出登录
label-email = 邮箱
label-id = ID
label-name = 名称
label-one-time-code = 验证码
label-password = 密码
label-secret = 密钥
label-tenant = 租户
column-actions = 操作
column-entry = 条目
column-kind = 类型
column-right = 权限
column-role = 角色
column-source = 来源
column-state = 状态
column-what = 内容
column-when = 时间
column-who = 主体
state-built-in = 内置
state-denied = 已拒绝
state-disabled = 已停用
state-granted = 已授予
state-inactive = 未生效
state-inherited = 继承
state-off = 未开启
state-on = 已开启
state-optional = 可选
state-required = 必需

## Shared components

confirm-question = 确定要{ $action }吗？
layout-back-to = 返回 { $tenant }
layout-menu = 控制台
layout-skip = 跳到正文
layout-tenant = 租户 { $tenant }
limit-ended = 已于 { $time } 到期
limit-ends = { $time } 到期
limit-own = 仅限本人
more-items = 另有 { NUMBER($count) } 项
new-password-hint = 12 到 256 个字符，可使用任何文字。
pager-label = { $list }的分页
pager-next = 下一页
pager-past-end = { $list }：已超出末页，共 { NUMBER($total) } 项
pager-place = { $list }：第 { NUMBER($first) }–{ NUMBER($last) } 项，共 { NUMBER($total) } 项
pager-previous = 上一页
picker-suggestions = 建议
source-direct = 直接
source-roles = 角色 { $roles }
table-label = { $name }表格
time-field-local = { $label }（本地时间）
time-field-utc = { $label }（UTC）

## Rights and roles that someone holds

holdings-title = 有效权限
holdings-search = 查找权限
holdings-no-match = 没有匹配的权限。
holdings-denial = 拒绝：{ $source }
holdings-beats-grant = 优先于授予：{ $source }
holdings-no-grant = 没有任何授予
reached-none = 没有角色。

## Sessions

sessions-title = 会话
sessions-origin = 来源
sessions-opened = 开始时间
sessions-expires = 到期时间
sessions-session = 会话
sessions-token = Bearer 令牌
sessions-from = 来自 { $address } 的{ $kind }
sessions-this-one = 当前会话
sessions-none = 未在任何地方登录。
sessions-end = 结束
sessions-end-all = 结束所有会话
sessions-end-all-effect = 此处列出的所有会话和令牌将立即失效。之后仍可重新登录。
sessions-ended = 会话已结束。

## Tables of audit records

records-actor-of = { $tenant } 的 { $actor }
records-refused = { $action }被拒绝
records-change = 更改
records-import = 导入
records-undo = 撤销
records-credential = 凭据
records-tenant = 租户
records-sign-in = 登录

## Entries before and after a change

edits-entries = 条目
edits-change = 更改
edits-before = 更改前
edits-after = 更改后
edits-none = 没有条目发生变化。
edits-created = 新建
edits-updated = 更新
edits-deleted = 删除
edits-name = 名称“{ $name }”
edits-email = 邮箱 { $email }
edits-disabled = 已停用
edits-enabled = 已启用
edits-fact-until = { $fact }，至 { $time }

## Page: failure

failure-forbidden = 没有权限
failure-not-found = 未找到
failure-conflict = 此更改已无法应用
failure-unavailable = 暂时不可用
failure-broken = 出错了
failure-other = 无法显示
failure-ask-admin = 管理员可以授予你所需的权限。
failure-see-rights = 查看你的权限
failure-go-back = 返回
failure-passes = 通常稍后即可恢复。
failure-try-again = 重试
failure-check-link = 链接可能有误或已失效。
failure-go-home = 前往首页

## Page: sign-in and set-up

home-title = 首页
sign-in-as = 登录身份
sign-in-tenant-hint = 如未被告知租户，请留空。
sign-in-no-account = 没有账户？{ $link }
sign-in-try-demo = 试用演示
sign-in-code-hint = 输入验证器应用中的六位数字，或一个恢复码。
sign-in-verify = 验证
sign-in-start-again = 重新开始
sign-in-password-first = 请先输入密码。
sign-in-code-wrong = 验证码错误或已被使用。如果一直失败，请重新开始。
signed-out = 你已退出登录。
setup-title = 初始设置
setup-heading = 创建第一位管理员
setup-about = 此账户将获得 Admin 角色。该链接只能使用一次。
setup-id-hint = 用于登录，创建后不可更改。
setup-create = 创建管理员
setup-done = 你已成为第一位管理员。
setup-link-wrong = 此设置链接有误或已被使用。只要还没有管理员，服务器每次启动时都会输出一个链接。

## Page: account

account-title = 你的账户
account-about = 你的身份，以及你能做什么。
account-duty-password = 你的密码由管理员设置。请先改为自己的密码再继续。
account-duty-second-factor = 你的租户要求两步验证。请先开启，再使用控制台。
account-identity = 身份
account-signed-in-as = 登录身份
account-no-rights = 你没有任何权限。管理员可以为你授予。
account-roles = 你的角色
account-current-password = 当前密码
account-new-password = 新密码
account-change-password = 修改密码
account-password-changed = 密码已修改，你的其他会话已结束。
account-no-sessions = 控制台不保存此类身份的会话。
account-second-factor-hint = 开启后，登录时还需要输入验证器应用中的验证码。
account-add-second-factor = 添加两步验证
account-manage-second-factor = 管理两步验证
second-factor-scan = 1. 用验证器应用扫描此二维码
second-factor-qr-code = 二维码
second-factor-type-key = 或在应用中输入此密钥：{ $key }
second-factor-confirm = 2. 输入应用显示的验证码以确认
second-factor-confirm-hint = 你的其他会话将会结束。
second-factor-your-password = 你的密码
second-factor-turn-on = 开启
second-factor-recovery-codes = 恢复码
second-factor-recovery-advice = 设备丢失时，每个恢复码可用于登录一次。请妥善保管：它们不会再次显示。
second-factor-is-on = 你的两步验证已开启。
second-factor-remove-title = 移除
second-factor-remove-hint = 恢复码将一并失效。如需更换设备，请先移除再重新添加。
second-factor-remove = 移除两步验证
second-factor-removed = 你的两步验证已移除。

## Page: tenants

tenants-title = 租户
tenants-about = 每个租户都有自己的用户、应用客户端、角色、权限和审计记录。
tenants-all = 所有租户
tenants-search = 查找租户
tenants-no-match = 没有匹配的租户。
tenants-current = 当前
tenants-switch = 切换
tenants-switched = 你当前在租户 { $name } 中。
tenants-disable-effect = { $name } 的 { $users }和 { $clients }将失去所有访问权限，直到重新启用该租户。
tenants-disabled = 已停用租户 { $name }。
tenants-enabled = 已启用租户 { $name }。
tenants-new = 新建租户
tenants-name-hint = 该租户的用户登录时需要填写。创建后不可更改。
tenants-create = 创建租户
tenants-created = 已创建租户 { $name }。切换到该租户即可添加第一位管理员。

## Page: overview

## Page: entries

## Page: entry

## Page: matrix

## Page: preview

## Page: audit

## Page: endpoints

## Page: transfer

## Page: demo

## The library's refusals and explanations

## The model

## The engine and the store

## Reading tables

## The server
