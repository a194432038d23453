//! The decision function.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use http::request::Parts;

use super::subject::Access;
use super::{Attempt, Decision, Ground, Subject};
use crate::rule::Keys;
use crate::wording::{Phrase, phrase};
use crate::{AnyIdentity, Error, Forbidden, Provider, Rule, fold};

/// Decides rules for any identity, outside a request too. Every guard decides through one.
///
/// ```
/// # #[tokio::main(flavor = "current_thread")] async fn main() -> Result<(), grantline::Error> {
/// use grantline::{Authorizer, MemoryProvider, User, WebUser, rule};
///
/// let authorizer = Authorizer::new().provider(MemoryProvider::new().user(User::new("omar").grant("A002")));
/// let omar = WebUser::new("omar").into();
///
/// assert!(authorizer.decide(&rule!(roles = "Admin", rights = "A002"), Some(&omar)).await?.is_admitted());
/// assert_eq!(authorizer.check_rights(&omar, "d001", None).await.unwrap_err().status(), 403);
/// # Ok(()) }
/// ```
#[derive(Clone, Default)]
pub struct Authorizer {
    pub(super) provider: Option<Arc<dyn Provider>>,
}

impl Authorizer {
    /// An authorizer with no provider. It decides `roles` on those that an identity carries.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets where accounts, roles and rights come from.
    #[must_use]
    pub fn provider(self, provider: impl Provider) -> Self {
        Self { provider: Some(Arc::new(provider)) }
    }

    /// Decides a rule for an identity, or for nobody.
    ///
    /// # Errors
    /// If the provider fails or is needed and missing, or the rule has a custom check, which needs
    /// [`decide_request`](Self::decide_request).
    pub async fn decide(&self, rule: &Rule, who: Option<&AnyIdentity>) -> Result<Decision, Error> {
        self.decide_with(rule, who, None).await
    }

    /// Decides a rule whose custom check, if it has one, sees this request.
    ///
    /// # Errors
    /// If the provider fails or is needed and missing, or the custom check fails.
    pub async fn decide_request(
        &self,
        rule: &Rule,
        who: Option<&AnyIdentity>,
        request: &Parts,
    ) -> Result<Decision, Error> {
        self.decide_with(rule, who, Some(request)).await
    }

    /// Passes if the identity holds any of the rights, which are split on `,` and `;`. Owner-only
    /// grants count if `owner` is its id or email.
    ///
    /// # Errors
    /// A 401 if its account does not work, a 403 that names the rights, or a 5xx.
    pub async fn check_rights(
        &self,
        who: &AnyIdentity,
        rights: &str,
        owner: Option<&str>,
    ) -> Result<(), Error> {
        let subject: Subject = self.confirm(who.clone()).await?.ok_or_else(Error::unauthenticated)?;
        self.require_rights(&subject, rights, owner).await
    }

    async fn decide_with(
        &self,
        rule: &Rule,
        who: Option<&AnyIdentity>,
        request: Option<&Parts>,
    ) -> Result<Decision, Error> {
        let subject: Option<Subject> = match who {
            Some(who) => self.confirm(who.clone()).await?,
            None => None,
        };
        let Some(subject) = subject else {
            return Ok(Decision { rule: rule.clone(), authorizer: self.clone(), signed_in: None });
        };
        let ground: Ground = self.ground(rule, &subject, request).await?;
        Ok(Decision { rule: rule.clone(), authorizer: self.clone(), signed_in: Some((subject, ground)) })
    }

    /// Gives an identity that has no stamp the one that its account has now.
    #[cfg(feature = "axum")]
    pub(crate) async fn stamp(&self, who: &mut AnyIdentity) -> Result<(), Error> {
        if let Some(provider) = self.provider.as_deref().filter(|_| who.stamp().is_none())
            && let (crate::Account::Active { stamp }, _) = super::subject::look_up(provider, who).await?
        {
            who.set_stamp(stamp);
        }
        Ok(())
    }

    /// An authorizer with this one's provider, or with that of `other` if this one has none.
    #[cfg(feature = "axum")]
    pub(crate) fn or(&self, other: &Self) -> Self {
        Self { provider: self.provider.clone().or_else(|| other.provider.clone()) }
    }

    /// Step 1: checks the account. `None` if the identity does not count as signed in.
    pub(crate) async fn confirm(&self, who: AnyIdentity) -> Result<Option<Subject>, Error> {
        Subject::confirm(self.provider.as_deref(), who).await
    }

    /// Steps 2 to 5, by the rule's custom check if it has one.
    pub(crate) async fn ground(
        &self,
        rule: &Rule,
        subject: &Subject,
        request: Option<&Parts>,
    ) -> Result<Ground, Error> {
        let Some(check) = &rule.0.check else {
            return self.default_ground(rule, subject).await;
        };
        let request: &Parts = request
            .ok_or_else(|| Error::setup(format!("the custom check {} needs a request", check.name())))?;
        let decision: Decision = check.run(Attempt { authorizer: self, rule, subject, request }).await?;
        match decision.signed_in {
            Some((decided, ground))
                if Arc::ptr_eq(&decision.rule.0, &rule.0) && Arc::ptr_eq(&decided.who.0, &subject.who.0) =>
            {
                Ok(ground)
            }
            _ => Err(Error::setup(format!(
                "the custom check {} gave a decision that is not its attempt's",
                check.name()
            ))),
        }
    }

    /// Steps 2 to 5.
    pub(super) async fn default_ground(&self, rule: &Rule, subject: &Subject) -> Result<Ground, Error> {
        let who: &AnyIdentity = &subject.who;
        if rule.identity().is_some_and(|kind| kind != who.kind()) {
            return Ok(Ground::OtherKind);
        }
        if rule.tenant().is_some_and(|tenant| tenant != who.tenant()) {
            return Ok(Ground::OtherTenant);
        }
        let Keys { users, roles, rights, .. } = &*rule.0;
        if !users.folded.is_empty() {
            let id: Cow<'_, str> = fold(who.id());
            if users.folded.iter().any(|user| *user == id) {
                return Ok(Ground::User);
            }
        }
        if roles.folded.is_empty() && rights.folded.is_empty() {
            return Ok(if users.folded.is_empty() { Ground::NoList } else { Ground::NoMatch });
        }
        let access: Access<'_> = self.access(subject).await?;
        for (position, role) in roles.folded.iter().enumerate() {
            if access.has_role(role)? {
                return Ok(Ground::Role(position));
            }
        }
        for (position, right) in rights.folded.iter().enumerate() {
            if access.has_right(right, None)? {
                return Ok(Ground::Right(position));
            }
        }
        Ok(Ground::NoMatch)
    }

    pub(crate) async fn require_rights(
        &self,
        subject: &Subject,
        rights: &str,
        owner: Option<&str>,
    ) -> Result<(), Error> {
        let access: Access<'_> = self.access(subject).await?;
        let mut missing: Vec<&str> = Vec::new();
        for right in grantline_syntax::split_list(rights) {
            if access.has_right(&fold(right), owner)? {
                return Ok(());
            }
            missing.push(right);
        }
        if missing.is_empty() {
            return Err(Error::setup("check_rights was given an empty list: name at least one right"));
        }
        Err(Forbidden::from_phrase(phrase!("guard-needs-right", rights = Phrase::any_of(&missing))).into())
    }

    pub(super) async fn access<'a>(&'a self, subject: &'a Subject) -> Result<Access<'a>, Error> {
        subject.access(self.provider.as_deref()).await
    }
}

impl fmt::Debug for Authorizer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Authorizer").field("has_provider", &self.provider.is_some()).finish()
    }
}
