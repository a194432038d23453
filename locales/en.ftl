### Grantline in English. Each other catalogue has the same keys, with the same arguments.

## The language itself

language-name = English
digit-group-separator = ,
list-separator = { ", " }
number = { NUMBER($value) }
plain = { $text }
sentence = { SENTENCE($phrase, stop: ".", openings: "a an the this that these there it no not nobody nothing only too you your sign row user client role roles right tenant choose change set add access") }
instant = { NUMBER($year, minimumIntegerDigits: 4, useGrouping: "false") }-{ NUMBER($month, minimumIntegerDigits: 2) }-{ NUMBER($day, minimumIntegerDigits: 2) }T{ NUMBER($hour, minimumIntegerDigits: 2) }:{ NUMBER($minute, minimumIntegerDigits: 2) }:{ NUMBER($second, minimumIntegerDigits: 2) }Z
instant-out-of-range = { $seconds } seconds after 1970
wall-clock = { NUMBER($year, minimumIntegerDigits: 4, useGrouping: "false") }-{ NUMBER($month, minimumIntegerDigits: 2) }-{ NUMBER($day, minimumIntegerDigits: 2) } { NUMBER($hour, minimumIntegerDigits: 2) }:{ NUMBER($minute, minimumIntegerDigits: 2) } { $zone }

## Kinds of entries

kind-noun =
    { $kind ->
        [user] user
        [client] app client
        [role] role
       *[right] right
    }
kind-label =
    { $kind ->
        [user] User
        [client] App client
        [role] Role
       *[right] Right
    }
kind-title =
    { $kind ->
        [user] Users
        [client] App clients
        [role] Roles
       *[right] Rights
    }
kind-prefix =
    { $kind ->
        [user] user
        [client] client
        [role] role
       *[right] right
    }
kind-count =
    { NUMBER($count) } { $kind ->
        [user] { $count ->
            [one] user
           *[other] users
        }
        [client] { $count ->
            [one] app client
           *[other] app clients
        }
        [role] { $count ->
            [one] role
           *[other] roles
        }
       *[right] { $count ->
            [one] right
           *[other] rights
        }
    }
entry-phrase = { $kind } { $id }
list-item =
    { $item ->
        [role] role
        [grant] grant
       *[denial] denial
    }
link-phrase =
    { $own ->
        [true] { $item } { $target } (own)
       *[false] { $item } { $target }
    }
web-user = Web user

## Requests and forms

document-title = { $page } · Grantline
document-title-with-subject = { $subject } · { $page } · Grantline
answer-unreadable = The server's answer cannot be read. Reload the page.
server-answered = The server answered with status { $status }: { $cause }
server-answered-nothing = The server answered with status { $status }: it gave no reason
server-broke = The server cannot handle this request now. Its log has the cause.
server-could-not = The server could not handle the request.
server-unreachable = The server did not answer. Check the connection and try again.
no-such-page = There is no page at this address.
no-such-function = There is no such function.
function-takes-method = This function takes { $method }.
form-unreadable = The form cannot be read: { $cause }
form-too-large = The form was cut short, or is past the limit of 1 MiB.
form-of-other-tenant = This form was for tenant { $drawn }, but you are now working in { $now }. Nothing was changed.
more-problems = And { $count } more. `grantline import --dry-run` lists them all.
language-unknown = The console does not have this language.
input-not-a-time = { $text } is not a date and time like 2031-01-31T17:00.
input-time-passed = This time has passed. Choose a later one, or none.
input-id-too-long = This is too long: an id has at most { $most } characters.
input-target-missing = Name a { kind-prefix }.
nothing-needed-changing = Nothing needed changing.
nothing-was-changed = Nothing was changed.

## Words that many pages use

cancel = Cancel
disable = Disable
enable = Enable
search = Search
review-or-undo = Review or undo
second-factor = Second factor
sign-in = Sign in
sign-out = Sign out
label-email = Email
label-id = Id
label-name = Name
label-one-time-code = Code
label-password = Password
label-secret = Secret
label-tenant = Tenant
column-actions = Actions
column-entry = Entry
column-kind = Kind
column-right = Right
column-role = Role
column-source = Source
column-state = State
column-what = What
column-when = When
column-who = Who
state-built-in = Built in
state-denied = Denied
state-disabled = Disabled
state-granted = Granted
state-inactive = Inactive
state-inherited = Inherited
state-off = Off
state-on = On
state-optional = Optional
state-required = Required

## Shared components

confirm-question = { $action }?
layout-back-to = Back to { $tenant }
layout-menu = Console
layout-skip = Skip to the content
layout-tenant = Tenant { $tenant }
limit-ended = Ended { $time }
limit-ends = Ends { $time }
limit-own = Own only
more-items = { NUMBER($count) } more
new-password-hint = 12 to 256 characters, in any script.
pager-label = Pages of { $list }
pager-next = Next
pager-past-end = { $list }: Past the end of { NUMBER($total) }
pager-place = { $list }: { NUMBER($first) }–{ NUMBER($last) } of { NUMBER($total) }
pager-previous = Previous
picker-suggestions = Suggestions
source-direct = direct
source-roles = role { $roles }
table-label = { $name } table
time-field-local = { $label } (your time)
time-field-utc = { $label } (UTC)

## Rights and roles that someone holds

holdings-title = Effective rights
holdings-search = Find a right
holdings-no-match = None of these rights matches.
holdings-denial = denial: { $source }
holdings-beats-grant = beats grant: { $source }
holdings-no-grant = nothing grants it
reached-none = No roles.

## Sessions

sessions-title = Sessions
sessions-origin = Origin
sessions-opened = Opened
sessions-expires = Expires
sessions-session = Session
sessions-token = Bearer token
sessions-from = { $kind } from { $address }
sessions-this-one = This one
sessions-none = Not signed in anywhere.
sessions-end = End
sessions-end-all = End all sessions
sessions-end-all-effect = Every session and token listed here stops working at once. Signing in again stays possible.
sessions-ended = The session has ended.

## Tables of audit records

records-actor-of = { $actor } of { $tenant }
records-refused = { $action } refused
records-change = Change
records-import = Import
records-undo = Undo
records-credential = Credential
records-tenant = Tenant
records-sign-in = Sign-in

## Entries before and after a change

edits-entries = Entries
edits-change = Change
edits-before = Before
edits-after = After
edits-none = No entry changes.
edits-created = Created
edits-updated = Updated
edits-deleted = Deleted
edits-name = name “{ $name }”
edits-email = email { $email }
edits-disabled = disabled
edits-enabled = enabled
edits-fact-until = { $fact } until { $time }

## Page: failure

failure-forbidden = Not allowed
failure-not-found = Not found
failure-conflict = This can no longer be applied
failure-unavailable = Temporarily unavailable
failure-broken = Something went wrong
failure-other = This cannot be shown
failure-ask-admin = An admin can give you the right that it takes.
failure-see-rights = See your rights
failure-go-back = Go back
failure-passes = This usually passes within moments.
failure-try-again = Try again
failure-check-link = The link may be mistyped or out of date.
failure-go-home = Go to the home page

## Page: sign-in and set-up

home-title = Home
sign-in-as = Sign in as
sign-in-tenant-hint = Leave it empty unless you were given one.
sign-in-no-account = No account? { $link }
sign-in-try-demo = Try the demo
sign-in-code-hint = The six digits from your authenticator app, or a recovery code.
sign-in-verify = Verify
sign-in-start-again = Start again
sign-in-password-first = Give your password first.
sign-in-code-wrong = This code is wrong or has been used. If it keeps failing, start again.
signed-out = You are signed out.
setup-title = Set up
setup-heading = Create the first admin
setup-about = This account gets the role Admin. The link works once.
setup-id-hint = What you sign in with. It never changes.
setup-create = Create admin
setup-done = You are the first admin.
setup-link-wrong = This set-up link is wrong or has been used. For as long as there is no admin, the server prints a link when it starts.

## Page: account

account-title = Your account
account-about = Who you are here, and what you can do.
account-duty-password = An admin set your password. Choose one of your own before you go on.
account-duty-second-factor = Your tenant requires a second factor. Add one before you use the console.
account-identity = Identity
account-signed-in-as = Signed in as
account-no-rights = You hold no rights. An admin can give you some.
account-roles = Your roles
account-current-password = Current password
account-new-password = New password
account-change-password = Change password
account-password-changed = Your password is changed, and your other sessions have ended.
account-no-sessions = The console keeps no sessions for this kind of identity.
account-second-factor-hint = With it, signing in also takes a code from an authenticator app.
account-add-second-factor = Add a second factor
account-manage-second-factor = Manage second factor
second-factor-scan = 1. Scan this with an authenticator app
second-factor-qr-code = QR code
second-factor-type-key = Or type this key into the app: { $key }
second-factor-confirm = 2. Confirm with the code that it shows
second-factor-confirm-hint = Your other sessions will end.
second-factor-your-password = Your password
second-factor-turn-on = Turn on
second-factor-recovery-codes = Recovery codes
second-factor-recovery-advice = Each signs you in once if you lose your device. Keep them safe: they are not shown again.
second-factor-is-on = Your second factor is on.
second-factor-remove-title = Remove it
second-factor-remove-hint = Your recovery codes go with it. For a new device, remove it and add it again.
second-factor-remove = Remove second factor
second-factor-removed = Your second factor is removed.

## Page: tenants

tenants-title = Tenants
tenants-about = Each has its own users, clients, roles, rights and audit trail.
tenants-all = All tenants
tenants-search = Find a tenant
tenants-no-match = No tenant matches.
tenants-current = Current
tenants-switch = Switch
tenants-switched = You are working in tenant { $name }.
tenants-disable-effect = The { $users } and { $clients } of { $name } lose all access until it is enabled again.
tenants-disabled = Disabled tenant { $name }.
tenants-enabled = Enabled tenant { $name }.
tenants-new = New tenant
tenants-name-hint = Its users give it when they sign in. It never changes.
tenants-create = Create tenant
tenants-created = Created tenant { $name }. Switch into it to add its first admin.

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
