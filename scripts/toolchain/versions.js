// As much of npm's version ranges as `engines` needs, since Node is checked before `npm ci`.

const numbers = (text) => text.match(/\d+/g).map(Number);

function isAtLeast(version, least) {
  const differs = least.findIndex((number, place) => number !== version[place]);
  return differs === -1 || version[differs] > least[differs];
}

/** `range` is made of `^X.Y.Z` and `>=X.Y.Z`, joined by `||`. */
export function isInRange(version, range) {
  const own = numbers(version);
  return range.split("||").some((choice) => {
    const least = numbers(choice);
    return isAtLeast(own, least) && (choice.includes(">=") || own[0] === least[0]);
  });
}
