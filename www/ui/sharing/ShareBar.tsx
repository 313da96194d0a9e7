import { useCallback, useState } from "preact/hooks";
import { best } from "../../state/result";
import { Button } from "../basics/Button";
import { Icon } from "../basics/Icon";
import { downloadPacking } from "./downloads";
import { ExportDialog, type PlannedFormat } from "./ExportDialog";
import { ExportMenu } from "./ExportMenu";
import { Popover } from "./Popover";
import { SharePanel } from "./SharePanel";
import { share } from "./share";

type Panel = "link" | "export";

export function ShareBar() {
  const [open, setOpen] = useState<{ panel: Panel; anchor: HTMLElement } | null>(null);
  const [planned, setPlanned] = useState<PlannedFormat>();
  const close = useCallback(() => setOpen(null), []);

  return (
    <>
      <Button
        aria-haspopup="dialog"
        aria-expanded={open?.panel === "link"}
        onClick={({ currentTarget }) => {
          void share("problem");
          setOpen({ panel: "link", anchor: currentTarget });
        }}
      >
        <Icon name="link" />
        Share
      </Button>
      {open?.panel === "link" && (
        <Popover label="Send a link" anchor={open.anchor} onClose={close}>
          <SharePanel />
        </Popover>
      )}
      <Button disabled={!best.value} onClick={() => downloadPacking("json")}>
        <Icon name="download" />
        Download JSON
      </Button>
      <Button
        disabled={!best.value}
        aria-haspopup="dialog"
        aria-expanded={open?.panel === "export"}
        onClick={({ currentTarget }) =>
          setOpen(open?.panel === "export" ? null : { panel: "export", anchor: currentTarget })
        }
      >
        Export
      </Button>
      {open?.panel === "export" && (
        <Popover label="Other formats" anchor={open.anchor} onClose={close}>
          <ExportMenu
            onChosen={(format) => {
              open.anchor.focus();
              setPlanned(format);
              close();
            }}
          />
        </Popover>
      )}
      {planned && best.value && (
        <ExportDialog
          format={planned}
          packing={best.value.packing}
          onClose={() => setPlanned(undefined)}
        />
      )}
    </>
  );
}
