import "./Sequences.css";

export function Fault({ error }: { error: string | undefined }) {
  return error ? (
    <p class="fault" role="alert">
      {error}
    </p>
  ) : null;
}
