//! How other pages lead to a preview.

use grantline_model::{ChangeSet, Summary};
use grantline_store::admin::AdminHandle;
use grantline_text::{Message, msg};

use crate::framework::{Address, Failure, Reply};
use crate::routes;

/// Checks a change, keeps it as a draft and leads to its preview. From there, cancelling leads
/// `back` and applying to `next`.
pub async fn propose(
    admin_handle: &AdminHandle,
    changes: ChangeSet,
    back: Address,
    next: Address,
) -> Result<Reply, Failure> {
    Ok(lead_to(admin_handle.propose(changes).await?, back, next))
}

/// Leads to the preview of a draft, if the change needs one.
pub fn lead_to((summary, draft): (Summary, Option<String>), back: Address, next: Address) -> Reply {
    let mut reply: Reply = match draft {
        None => Reply::notice(msg!("preview-nothing-to-change")),
        Some(draft) => {
            let page = routes::Preview { draft, back: Some(back), next: Some(next), ..Default::default() };
            Reply::default().then_open(page)
        }
    };
    reply.notices.notes = summary.notes.into_iter().map(Message::sentence).collect();
    reply
}
