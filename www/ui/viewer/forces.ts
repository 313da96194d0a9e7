import type { Certificate } from "spherebox/engine";
import type { Forces, Point, Surface } from "../../scene/picture";

type Contact = Certificate["contacts"][number];

export function surfaceOf(surface: Contact["other"]): Surface {
  return typeof surface === "string" ? surface : surface.sphere;
}

function touched({ other, curved, image }: Contact): Surface {
  if (curved) return "curved";
  const isImage = image && typeof other === "object";
  return isImage ? { sphere: other.sphere, image: image as Point } : surfaceOf(other);
}

export function forcesOf({ contacts, rattlers }: Certificate): Forces {
  return {
    contacts: contacts.map((contact) => ({ ...contact, surface: touched(contact) })),
    rattlers,
  };
}
