//! What comes of a request. Every front end shows this, and judges nothing itself.

mod carton;
mod judgement;
mod numbers;
mod poured;
#[cfg(not(target_arch = "wasm32"))]
mod watch;
mod wording;

use serde::{Deserialize, Serialize};

pub use self::judgement::{Judgement, Verdict};
#[cfg(feature = "cli")]
pub(crate) use self::numbers::significant;
pub use self::poured::PouredBed;
#[cfg(not(target_arch = "wasm32"))]
pub use self::watch::Progress;
use crate::formats::figures::Figures;
use crate::formats::{Export, Format, Labels, RunRecord, certificate_file};
use crate::model::{Certificate, Verified};
use crate::{Note, NoteKind, Prepared, Question, Refusal, Request};

/// A request with its verified packing, and all that may be said of that.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Answer {
    /// With its seed, so that it repeats the run.
    pub request: Request,
    /// The best that was found. There is none where a bound answered with no search, or where
    /// the spheres found no room under the top of a vessel or a mesh.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "WholePacking | undefined"))]
    pub packing: Option<Verified>,
    /// The verdict, the bounds and the words, all measured on that packing.
    pub judgement: Judgement,
    /// The proof that it is a local minimum, where one was found.
    pub certificate: Option<Certificate>,
    /// How it was found.
    pub run: Option<RunRecord>,
    /// What the user should know of the reading and of the search.
    pub notes: Vec<Note>,
}

impl Prepared {
    /// The answer from the `best` of a search. Its notes follow those of the request.
    pub(crate) fn conclude(
        self,
        best: Option<Verified>,
        certificate: Option<Certificate>,
        run: Option<RunRecord>,
    ) -> Answer {
        let best = best.map(|best| self.request.in_given_order(best));
        let (request, proof) = (&self.request, certificate.is_some());
        let judgement = Judgement::new(request, &self.instance, best.as_ref(), proof, run.as_ref());
        // An exact fit can pass the size by a rounding, and then keeps its own.
        let whole = (best.as_ref())
            .filter(|_| judgement.verdict == Verdict::Fits && request.question == Question::Fit)
            .and_then(|best| best.moved_into(&request.container, request.gap).ok());
        let notes = with_order(self.notes, &judgement);
        Answer {
            certificate: certificate.filter(|_| whole.is_none()),
            packing: whole.or(best),
            request: self.request,
            judgement,
            run,
            notes,
        }
    }
}

/// The notes, and a last one if the packing is a crystal.
fn with_order(mut notes: Vec<Note>, judgement: &Judgement) -> Vec<Note> {
    notes.extend(Note::all(NoteKind::Crystal, judgement.crystal.clone()));
    notes
}

impl Answer {
    /// A packing that was opened, and of which only its validity is said.
    pub(crate) fn of_valid(
        request: Request,
        packing: Verified,
        run: Option<RunRecord>,
        notes: Vec<Note>,
    ) -> Self {
        let judgement = Judgement::of_valid(&packing);
        Self {
            notes: with_order(notes, &judgement),
            judgement,
            request,
            packing: Some(packing),
            certificate: None,
            run,
        }
    }

    /// The packing, or why there is none.
    pub fn packed(&self) -> Result<&Verified, Refusal> {
        let lack = || {
            Refusal::new(format_args!(
                "there is no packing. {}",
                self.judgement.sentence
            ))
        };
        self.packing.as_ref().ok_or_else(lack)
    }

    /// The name and the unit, for a file.
    pub fn labels(&self) -> Labels<'_> {
        Labels {
            name: self.request.name.as_deref(),
            unit: self.request.unit.as_deref(),
        }
    }

    /// The bytes of a file of the packing, and what its user must know. See [`Export::new`].
    pub fn export(
        &self,
        format: Format,
        resolution: Option<u32>,
    ) -> Result<(Vec<u8>, Vec<String>), Refusal> {
        let export = Export::new(format, self.packed()?, resolution)?;
        Ok((
            export.write(self.labels(), self.run.as_ref()),
            export.notes(),
        ))
    }

    /// Measures the packing.
    pub fn figures(&self) -> Result<Figures<'_>, Refusal> {
        Ok(Figures::of(self.packed()?, self.request.unit.as_deref()))
    }

    /// The file of the certificate. Without a proof, it says that there is none.
    pub fn certificate_file(&self) -> Result<String, Refusal> {
        Ok(certificate_file::write(
            self.packed()?,
            self.certificate.as_ref(),
        ))
    }

    /// The address that opens the packing in the page, which is served at `page`.
    pub fn link(&self, page: &str) -> Result<String, Refusal> {
        crate::formats::link::address(page, &self.request, self.packing.as_ref())
    }
}
