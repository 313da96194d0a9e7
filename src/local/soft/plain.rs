//! The energy one pair and one coordinate at a time: what the SIMD kernel is tested and timed against.

use wide::f32x4;

use super::Bed;
use super::field::Field;
use super::kernel::TINY;
use super::neighbours::Strays;
use crate::model::{Instance, Problem};
use crate::work::random_stream;

/// One bed and its list of pairs, evaluated by either kernel.
pub struct KernelBench {
    field: Field,
    bed: Bed,
    gradient: Vec<f32x4>,
    plain_sites: Vec<[f32; 4]>,
    plain_gradient: Vec<[f32; 3]>,
}

impl KernelBench {
    /// A jammed cube of `count` spheres with radii from 1 down to 0.4.
    pub fn new(count: usize) -> Self {
        const VOLUME_PER_SPHERE: f64 = 2.8;
        const PRESSURE: f64 = 0.01;
        let side = libm::cbrt(VOLUME_PER_SPHERE * count as f64).max(2.0);
        let radii = (0..count).map(|rank| 1.0 - 0.6 * rank as f64 / count as f64);
        let problem = Problem::new(
            &Instance::new(side, side, radii.collect()).expect("the spheres fit the base"),
        );
        let mut bed = Bed::scattered(
            &problem,
            count,
            problem.boundary.base[0],
            &mut random_stream(1, 0),
        );
        let mut quench = super::Quench::new(&problem);
        quench.press(PRESSURE);
        let meter = crate::work::Meter::default();
        meter.run(quench.settle(&mut bed, 100, &meter));
        let mut field = quench.field;
        field.refresh(&bed.sites, Strays::NONE);
        Self {
            field,
            gradient: vec![f32x4::ZERO; count + 1],
            plain_sites: bed.sites.iter().map(|site| site.to_array()).collect(),
            plain_gradient: vec![[0.0; 3]; count + 1],
            bed,
        }
    }

    /// Evaluates with the SIMD kernel, and gives the sum of the energies.
    pub fn run_simd(&mut self, repeats: usize) -> f64 {
        let evaluate = |_| {
            self.field
                .evaluate(std::hint::black_box(&self.bed.sites), &mut self.gradient)
        };
        (0..repeats).map(evaluate).sum()
    }

    /// Evaluates with the plain kernel, and gives the sum of the energies.
    pub fn run_plain(&mut self, repeats: usize) -> f64 {
        let far_corner = self.field.sides(&self.bed.sites).to_array();
        let evaluate = |_| {
            evaluate(
                &self.field,
                std::hint::black_box(&self.plain_sites),
                far_corner,
                &mut self.plain_gradient,
            )
        };
        (0..repeats).map(evaluate).sum()
    }
}

fn evaluate(
    field: &Field,
    sites: &[[f32; 4]],
    far_corner: [f32; 4],
    gradient: &mut [[f32; 3]],
) -> f64 {
    let lid = sites.len() - 1;
    let mut squares = 0.0;
    gradient.fill([0.0; 3]);
    for pair in &field.neighbours.pairs {
        let [first, second] = pair.map(|index| index as usize);
        let apart: [f32; 3] = std::array::from_fn(|axis| sites[first][axis] - sites[second][axis]);
        let squared = apart[0] * apart[0] + apart[1] * apart[1] + apart[2] * apart[2] + TINY;
        let touching = sites[first][3] + sites[second][3];
        if squared < touching * touching {
            let distance = squared.sqrt();
            let overlap = touching - distance;
            squares += overlap * overlap;
            for (axis, apart) in apart.into_iter().enumerate() {
                gradient[first][axis] -= apart * (overlap / distance);
                gradient[second][axis] += apart * (overlap / distance);
            }
        }
    }
    let mut on_lid = 0.0;
    for (sphere, gradient) in sites[..lid].iter().zip(gradient.iter_mut()) {
        for axis in 0..3 {
            let near = (sphere[3] - sphere[axis]).max(0.0);
            let far = (sphere[axis] + sphere[3] - far_corner[axis]).max(0.0);
            squares += near * near + far * far;
            gradient[axis] += far - near;
            on_lid += if axis == 2 { far } else { 0.0 };
        }
    }
    gradient[lid] = [0.0, 0.0, field.force() as f32 - on_lid];
    0.5 * f64::from(squares) + field.force() * f64::from(far_corner[2])
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_same(bench: &KernelBench, energy: f64, plain_energy: f64) {
        assert!(
            (energy - plain_energy).abs() < 1e-6 * plain_energy,
            "{energy} {plain_energy}"
        );
        for (simd, plain) in bench.gradient.iter().zip(&bench.plain_gradient) {
            let expected = [plain[0], plain[1], plain[2], 0.0];
            for (found, expected) in simd.to_array().into_iter().zip(expected) {
                assert!((found - expected).abs() < 2e-5, "{found} {expected}");
            }
        }
    }

    #[test]
    fn the_simd_kernels_agree_with_the_plain_one_over_all_pairs() {
        // Counts that leave each remainder in the last block, and both ways of listing pairs.
        for count in [2, 7, 65, 130, 500] {
            let mut bench = KernelBench::new(count);
            // Out of balance, so that the gradient is not all zeros.
            bench.bed.stretch([0.0, 0.0, 1.0], -0.03);
            bench.plain_sites = bench.bed.sites.iter().map(|site| site.to_array()).collect();
            let all_pairs =
                (0..count as u32).flat_map(|second| (0..second).map(move |first| [first, second]));
            bench.field.neighbours.pairs = all_pairs.collect();
            let plain_energy = bench.run_plain(1);
            assert!(bench.plain_gradient[count][2] < -0.01);

            bench.field.neighbours = super::super::neighbours::NeighbourList::new(0.1);
            bench.field.refresh(&bench.bed.sites, Strays::NONE);
            let energy = bench.run_simd(1);
            assert_same(&bench, energy, plain_energy);
            let energy = bench
                .field
                .evaluate_loose(&bench.bed.sites, &mut bench.gradient);
            assert_same(&bench, energy, plain_energy);
        }
    }
}
