// Draws the scene of `_picture.py`, which lies within a distance of 1 from the origin, far to near.
const SHADES = 12;
const SPRITE_PIXELS = 256;
const RADIANS_PER_PIXEL = 0.01;
const KEYS = { ArrowLeft: [-15, 0], ArrowRight: [15, 0], ArrowUp: [0, -15], ArrowDown: [0, 15] };

const scene = JSON.parse(document.getElementById("scene").textContent);
const bytes = Uint8Array.from(atob(scene.spheres), (letter) => letter.charCodeAt(0));
const numbers = new Float32Array(bytes.buffer);
const canvas = document.querySelector("canvas");
const pen = canvas.getContext("2d");
const view = { turn: 0.5, tilt: 0.45, isDue: false };

/** A lit ball, from blue for the smallest spheres to orange for the largest. */
function sprite(shade) {
  const image = new OffscreenCanvas(SPRITE_PIXELS, SPRITE_PIXELS);
  const brush = image.getContext("2d");
  const [half, hue] = [SPRITE_PIXELS / 2, 210 - (180 * shade) / SHADES];
  const light = brush.createRadialGradient(0.7 * half, 0.6 * half, 0, half, half, half);
  light.addColorStop(0, `hsl(${hue} 70% 82%)`);
  light.addColorStop(0.6, `hsl(${hue} 55% 52%)`);
  light.addColorStop(1, `hsl(${hue} 55% 27%)`);
  brush.fillStyle = light;
  brush.arc(half, half, half, 0, 2 * Math.PI);
  brush.fill();
  return image.transferToImageBitmap();
}

const sprites = Array.from({ length: SHADES + 1 }, (_, shade) => sprite(shade));
const radii = numbers.filter((_, index) => index % 4 === 3);
const least = radii.reduce((one, other) => Math.min(one, other));
const span = radii.reduce((one, other) => Math.max(one, other)) - least || 1;
const spheres = Array.from(radii, (radius, index) => ({
  centre: numbers.subarray(4 * index, 4 * index + 3),
  radius,
  image: sprites[Math.round((SHADES * (radius - least)) / span)],
}));
const chords = scene.lines.flatMap((line) => line.slice(1).map((end, at) => [line[at], end]));

function draw() {
  view.isDue = false;
  canvas.width = innerWidth * devicePixelRatio;
  canvas.height = innerHeight * devicePixelRatio;
  const scale = Math.min(canvas.width, canvas.height) / 2;
  const project = ([x, y, z]) => {
    const away = x * Math.sin(view.turn) + y * Math.cos(view.turn);
    return {
      x: canvas.width / 2 + scale * (x * Math.cos(view.turn) - y * Math.sin(view.turn)),
      y: canvas.height / 2 - scale * (z * Math.cos(view.tilt) + away * Math.sin(view.tilt)),
      depth: away * Math.cos(view.tilt) - z * Math.sin(view.tilt),
    };
  };
  const balls = spheres.map(({ centre, radius, image }) => ({ ...project(centre), radius, image }));
  const strokes = chords
    .map((ends) => ends.map(project))
    .map(([from, to]) => ({ from, to, depth: (from.depth + to.depth) / 2 }));
  pen.imageSmoothingQuality = "medium";
  pen.strokeStyle = "#888";
  pen.lineWidth = devicePixelRatio;
  for (const mark of [...balls, ...strokes].sort((one, other) => other.depth - one.depth)) {
    if (mark.image) {
      const reach = scale * mark.radius;
      pen.drawImage(mark.image, mark.x - reach, mark.y - reach, 2 * reach, 2 * reach);
    } else {
      pen.beginPath();
      pen.moveTo(mark.from.x, mark.from.y);
      pen.lineTo(mark.to.x, mark.to.y);
      pen.stroke();
    }
  }
}

function move(right, down) {
  view.turn += right * RADIANS_PER_PIXEL;
  view.tilt = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, view.tilt + down * RADIANS_PER_PIXEL));
  if (!view.isDue) requestAnimationFrame(draw);
  view.isDue = true;
}

canvas.onpointerdown = (event) => canvas.setPointerCapture(event.pointerId);
canvas.onpointermove = (event) => event.buttons && move(event.movementX, event.movementY);
canvas.onkeydown = (event) => {
  if (!KEYS[event.key]) return;
  event.preventDefault();
  move(...KEYS[event.key]);
};
addEventListener("resize", draw);
draw();
