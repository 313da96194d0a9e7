//! Writes the certificate's file.

use serde::Serialize;

use crate::model::{Certificate, Container, Verified};

/// Written without a proof too, so that an earlier run's file is never taken for this one's.
pub(crate) fn write(best: &Verified, certificate: Option<&Certificate>) -> String {
    #[derive(Serialize)]
    #[serde(untagged)]
    enum Holder {
        Plain { height: f64 },
        Any { container: Container, gap: f64 },
    }
    #[derive(Serialize)]
    struct CertificateFile<'a> {
        format: &'static str,
        version: u32,
        #[serde(flatten)]
        holder: Holder,
        certified: bool,
        #[serde(flatten)]
        certificate: Option<&'a Certificate>,
    }
    let (height, container, gap) = (best.height, best.container(), best.gap());
    let (version, holder) = match best.is_plain() {
        true => (1, Holder::Plain { height }),
        false => (2, Holder::Any { container, gap }),
    };
    let file = CertificateFile {
        format: "spherebox-certificate",
        version,
        holder,
        certified: certificate.is_some(),
        certificate,
    };
    serde_json::to_string(&file).expect("a certificate is plain data") + "\n"
}
