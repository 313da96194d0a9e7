import { METHOD_NAMES, type Method } from "../../state/settings";
import type { ControlProps } from "../basics/Field";

interface MethodSelectProps extends Partial<ControlProps> {
  "aria-label"?: string;
  disabled?: boolean;
  method: Method;
  onChange: (method: Method) => void;
}

export function MethodSelect({ method, onChange, ...naming }: MethodSelectProps) {
  return (
    <select
      {...naming}
      value={method}
      onChange={(event) => onChange(event.currentTarget.value as Method)}
    >
      {Object.entries(METHOD_NAMES).map(([value, name]) => (
        <option key={value} value={value}>
          {name}
        </option>
      ))}
    </select>
  );
}
