import { useMemo } from "preact/hooks";
import { setup } from "../../../state/document";
import { changeSetup } from "../../../state/editing";
import { openMesh } from "../../../state/meshes";
import { Button } from "../../basics/Button";
import { Field } from "../../basics/Field";
import { formatNumber } from "../../format";
import { chooseSpace, glass } from "../../shell/glass";
import { FileButton } from "./FileButton";
import { WallError, WallField } from "./WallField";

/** A point of the space is in scaled coordinates, so it means nothing at another scale. */
const NO_POINT = { inside: "" };

function Spaces() {
  const [taken, ...others] = glass.value?.spaces ?? [];
  if (!taken) return null;
  const kind = taken.open ? "holds, with its openings closed at their rims" : "encloses";
  const size = glass.value?.sides?.map((side) => formatNumber(side, 4)).join(" × ");
  return (
    <>
      <p class="muted" role="status">
        Spheres go in the space that the mesh {kind}. It measures {size}, and its volume is{" "}
        {formatNumber(taken.volume, 4)}.
      </p>
      {others.length > 0 && (
        <div class="row">
          <span class="muted">Or take another:</span>
          {others.map(({ inside, volume }, index) => (
            <Button key={inside.join()} small onClick={() => chooseSpace(index + 1)}>
              Volume {formatNumber(volume, 2)}
            </Button>
          ))}
        </div>
      )}
    </>
  );
}

export function MeshFields() {
  const { mesh, up } = setup.value;
  const name = useMemo(() => mesh && String(JSON.parse(mesh).name ?? "A mesh"), [mesh]);
  return (
    <>
      <div class="row question-offer">
        <p class="question-file">{name || "Drop an STL or OBJ file anywhere."}</p>
        <FileButton label={mesh ? "Open another mesh" : "Open a mesh"} open={openMesh} />
      </div>
      <WallError name="mesh" />
      {mesh && (
        <>
          <Spaces />
          <div class="columns">
            <WallField name="mesh-scale" label="Scale" placeholder="1" also={NO_POINT} />
            <WallField
              name="mesh-unit"
              label="Its unit"
              placeholder="the radii’s"
              also={NO_POINT}
            />
            <Field label="Up">
              {(control) => (
                <select
                  {...control}
                  value={up || "z"}
                  onChange={(event) => changeSetup({ up: event.currentTarget.value })}
                >
                  {[..."xyz"].map((axis) => (
                    <option key={axis}>{axis}</option>
                  ))}
                </select>
              )}
            </Field>
          </div>
          <WallField
            name="inside"
            label="A point of the space"
            placeholder="x, y, z; or the largest is taken"
          />
        </>
      )}
    </>
  );
}
