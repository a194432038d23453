//! QR codes, which the server works out and the page draws.

use leptos::prelude::*;
use serde::{Deserialize, Serialize};

#[cfg(feature = "ssr")]
use crate::framework::Failure;
use crate::framework::t;

/// A QR code as an SVG path over a square of `size` modules, its quiet zone included.
#[derive(Clone, Serialize, Deserialize)]
pub struct QrCode {
    size: usize,
    path: String,
}

#[cfg(feature = "ssr")]
impl QrCode {
    pub fn of(text: &str) -> Result<Self, Failure> {
        const QUIET: usize = 4;
        let code = qrcode::QrCode::with_error_correction_level(text, qrcode::EcLevel::L)
            .map_err(|error| Failure::broken(500, &error))?;
        let width: usize = code.width();
        let dark =
            code.into_colors().into_iter().enumerate().filter(|(_, color)| *color == qrcode::Color::Dark);
        let path: String =
            dark.map(|(at, _)| format!("M{} {}h1v1h-1z", at % width + QUIET, at / width + QUIET)).collect();
        Ok(Self { size: width + 2 * QUIET, path })
    }
}

#[component]
pub fn QrImage(code: QrCode) -> impl IntoView {
    view! {
        <svg class="qr" role="img" aria-label=t!("second-factor-qr-code") viewBox=format!("0 0 {0} {0}", code.size)>
            <path d=code.path />
        </svg>
    }
}
