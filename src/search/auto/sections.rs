//! A container too long for single precision, packed as sections that are laid end to end.

use super::{Context, StageMethod};
use crate::construct::shelves;
use crate::model::{Container, Instance, Layout, Periodic};
use crate::search::{Method, dns};

/// A section's length, in radii that carry load: long enough for its ends to cost little.
const SECTION_LENGTH: f64 = 1000.0;
/// A first pass over all sections gets this share of the budget, so that Stop has something to keep.
const FIRST_PASS: f64 = 0.1;

/// Some of the spheres, and the lowest layout of them so far.
struct Section {
    members: Vec<usize>,
    instance: Instance,
    layout: Option<Layout>,
}

/// Cuts the height where that is too long. A base that is too long takes its spheres in a layer or
/// two, and is left to the searches in double precision.
pub(super) async fn search(context: &Context, end: f64, method: StageMethod) {
    let problem = &context.problem;
    let count = (problem.jammed_size(problem.count()) / SECTION_LENGTH).ceil() as usize;
    let sections = (count > 1 && problem.boundary.has_base() && !problem.boundary.is_shaped())
        .then(|| deal(context, count));
    let Some(mut sections) = sections.flatten() else {
        if problem.boundary.is_box() {
            return dns::search(context, Method::DnsEconomy).await;
        }
        let start = context.best_layout().unwrap_or_else(|| shelves(problem));
        if start.size != Layout::FAILED {
            context.minimise(&start, &mut context.random()).await;
        }
        return;
    };
    for pass_end in [FIRST_PASS, end] {
        for (left, section) in (1..=count).rev().zip(&mut sections) {
            let now = context.progress();
            let stage = context.stage(
                section.instance.clone(),
                now + (pass_end - now) / left as f64,
                None,
            );
            stage.run(method(&stage), || false).await;
            let layouts = stage.best_layout().into_iter().chain(section.layout.take());
            section.layout = layouts.min_by(|one, other| one.size.total_cmp(&other.size));
        }
        if let Some(whole) = stack(context, &sections) {
            context.offer(&whole);
        }
    }
}

/// Deals the spheres out by size, so that each section has the same mix, between a floor and a lid.
fn deal(context: &Context, count: usize) -> Option<Vec<Section>> {
    let (instance, ranks) = (&context.instance, context.problem.largest_first());
    let container = Container {
        periodic: instance.container().wraps()[0].then_some(Periodic::Xy),
        ..instance.container()
    };
    let section = |first| {
        let members: Vec<usize> = ranks.iter().copied().skip(first).step_by(count).collect();
        let radii = members
            .iter()
            .map(|&index| instance.radii()[index])
            .collect();
        Some(Section {
            instance: Instance::within(container, instance.gap(), radii).ok()?,
            members,
            layout: None,
        })
    };
    (0..count).map(section).collect()
}

fn stack(context: &Context, sections: &[Section]) -> Option<Layout> {
    let mut whole = Layout {
        centres: vec![[0.0; 3]; context.problem.count()],
        size: 0.0,
    };
    for section in sections {
        let layout = section.layout.as_ref()?;
        for (&index, &[x, y, z]) in section.members.iter().zip(&layout.centres) {
            whole.centres[index] = [x, y, z + whole.size];
        }
        whole.size += layout.size;
    }
    Some(whole)
}
