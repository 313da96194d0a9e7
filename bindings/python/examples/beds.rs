//! beds COUNT: the library's side of `beds.py`. Prints the seconds, and a sum that tells the beds apart.

use std::error::Error;
use std::time::Instant;

use spherebox::{Container, Question, Request, Shape};

fn main() -> Result<(), Box<dyn Error>> {
    let count: u64 = std::env::args().nth(1).ok_or("give a count")?.parse()?;
    let (start, mut sum) = (Instant::now(), 0.0);
    for seed in 0..count {
        let mut request = Request::default();
        request.question = Question::Bed;
        request.container = Container::new(Shape::Cube).with_size(10.0).into();
        (request.radii, request.porosity) = (vec![1.0], Some(0.6));
        (request.settings.seed, request.settings.work) = (Some(seed), Some(1_000_000));
        sum += request.prepare()?.answer()?.packed()?.spheres[0].x;
    }
    println!("{} {sum}", start.elapsed().as_secs_f64());
    Ok(())
}
