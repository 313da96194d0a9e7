// What other programs must find in the exports. Each function throws, or says what it saw.
import assert from "node:assert/strict";

const MOST_POROSITY_ERROR = 0.01;
const MOST_PORE_VOLUME_ERROR = 0.02;
/** A surface whose vertices lie on the sphere holds a little less than it. */
const LEAST_FULLNESS = 0.98;
/** Of the radius. STL has single precision. */
const MOST_CENTRE_ERROR = 1e-4;
const EXACT = { radius: 0, length: 0 };
const SHARE_OF_BOUNDING_BOX = { cylinder: Math.PI / 4, ball: Math.PI / 6 };

const volumeOf = ({ radius }) => (4 / 3) * Math.PI * radius ** 3;

function boundingBox(packing) {
  const { length, width, height, diameter, side } = packing.container ?? packing;
  return [length, width, height].map((size) => size ?? diameter ?? side);
}

function volumes(packing) {
  const [length, width, height] = boundingBox(packing);
  const whole = length * width * height * (SHARE_OF_BOUNDING_BOX[packing.container.shape] ?? 1);
  const solid = packing.spheres.reduce((sum, sphere) => sum + volumeOf(sphere), 0);
  return { whole, pore: whole - solid };
}

function assertWithin(share, found, written) {
  assert.equal(found.length, written.length);
  for (const [index, value] of written.entries()) {
    const isNear = Math.abs(found[index] - value) <= share * Math.abs(value);
    assert.ok(isNear, `${value} was read as ${found[index]}`);
  }
}

/** Every number must come back bit for bit, unless the reader gives a `precision` of its own. */
export function sameSpheres(packing, { spheres, box, wraps, precision = EXACT, complaints = [] }) {
  assert.deepEqual(complaints, []);
  assert.equal(spheres.length, packing.spheres.length);
  for (const [index, { radius, x, y, z }] of packing.spheres.entries()) {
    assertWithin(precision.radius, spheres[index].slice(0, 1), [radius]);
    assertWithin(precision.length, spheres[index].slice(1), [x, y, z]);
  }
  if (box) {
    assertWithin(precision.length, box, boundingBox(packing));
    const periodic = [..."xyz"].map((axis) => (packing.container?.periodic ?? "").includes(axis));
    assert.deepEqual(wraps, periodic);
  }
  return "the same spheres";
}

export function closedSpheres({ spheres }, surfaces) {
  assert.equal(surfaces.length, spheres.length);
  for (const sphere of spheres) {
    const { radius, x, y, z } = sphere;
    const surface = surfaces.find(
      ({ centre }) =>
        Math.hypot(centre[0] - x, centre[1] - y, centre[2] - z) < MOST_CENTRE_ERROR * radius,
    );
    assert.ok(surface?.isClosed, `no closed surface round ${[x, y, z]}`);
    const fullness = surface.volume / volumeOf(sphere);
    assert.ok(fullness > LEAST_FULLNESS && fullness < 1, `a surface holds ${fullness} of a sphere`);
  }
  return `${spheres.length} closed spheres`;
}

export function voxelPorosity(packing, { porosity, words }) {
  const { whole, pore } = volumes(packing);
  const found = `porosity ${porosity.toFixed(4)} for ${(pore / whole).toFixed(4)}`;
  assert.ok(Math.abs(porosity - pore / whole) <= MOST_POROSITY_ERROR, found);
  assert.match(words, new RegExp(`^container=${packing.container.shape} .* gap=`));
  return found;
}

export function poreVolume(packing, { volume, tetrahedra, groups }, faces) {
  const error = volume / volumes(packing).pore - 1;
  const found = `${tetrahedra} tetrahedra, ${(100 * error).toFixed(2)} % off the pore volume`;
  assert.ok(Math.abs(error) <= MOST_PORE_VOLUME_ERROR, found);
  assert.deepEqual(Object.keys(groups).sort(), ["pore", "spheres", ...faces].sort());
  if (!packing.container.periodic) assert.equal(groups.spheres, packing.spheres.length);
  return found;
}
