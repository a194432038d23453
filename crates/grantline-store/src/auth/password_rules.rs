//! What a new password may be. One that is stored already is never judged again.

use std::borrow::Cow;

use grantline_engine::snapshot::key::fold_input;
use grantline_model::limits::{PASSWORD_MAX_CHARS, PASSWORD_MIN_CHARS};
use grantline_model::{Error, Field};
use grantline_text::{Message, msg};
use secrecy::{ExposeSecret, SecretString};
use unicode_normalization::UnicodeNormalization;
use zxcvbn::{Score, zxcvbn};

/// How long a password that an admin has chosen for someone lasts.
pub(crate) const TEMPORARY_SECONDS: i64 = 7 * 24 * 60 * 60;
/// Shorter ids turn up in good passwords by chance.
const TELLING_ID_CHARS: usize = 4;
/// Only so many characters are scored: the work grows steeply with the length.
const SCORED_CHARS: usize = 40;

/// The same letters give the same bytes, whichever keyboard composed them.
pub(crate) fn normal_form(password: &SecretString) -> SecretString {
    // One letter past the limit is enough to make it differ from every stored password.
    password.expose_secret().chars().take(PASSWORD_MAX_CHARS + 1).nfkc().collect::<String>().into()
}

pub(crate) fn is_same(one: &SecretString, other: &SecretString) -> bool {
    normal_form(one).expose_secret() == normal_form(other).expose_secret()
}

pub(crate) fn check_length(password: &SecretString) -> Result<(), Error> {
    let typed: usize = password.expose_secret().chars().count();
    let message: Message = if typed > PASSWORD_MAX_CHARS {
        msg!("store-password-too-long", most = PASSWORD_MAX_CHARS)
    } else if typed.min(normal_form(password).expose_secret().chars().count()) < PASSWORD_MIN_CHARS {
        msg!("store-password-too-short", least = PASSWORD_MIN_CHARS)
    } else {
        return Ok(());
    };
    Err(Error::invalid(Field::Password, message))
}

/// Refuses what would be among someone's first guesses. It is too slow for an async thread.
pub(super) fn check_strength(id: &str, password: &str) -> Result<(), Error> {
    let id: Cow<str> = fold_input(id.trim());
    let scored: SecretString = password.chars().take(SCORED_CHARS).collect::<String>().into();
    let message: Message =
        if id.chars().count() >= TELLING_ID_CHARS && grantline::fold(password).contains(&*id) {
            msg!("store-password-has-id")
        } else if zxcvbn(scored.expose_secret(), &["grantline"]).score() < Score::Two {
            msg!("store-password-weak")
        } else {
            return Ok(());
        };
    Err(Error::invalid(Field::Password, message))
}
