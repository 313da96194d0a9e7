import { useLayoutEffect, useState } from "preact/hooks";

export interface Playback {
  position: number;
  /** The last position that there is to show so far. */
  last: number;
  playing: boolean;
  /** Nothing comes after this position. */
  ended: boolean;
  speed: number;
  setSpeed(speed: number): void;
  toggle(): void;
  step(): void;
  seek(position: number): void;
}

interface Recording {
  last: number;
  /** False while the solver is still adding to it. */
  complete: boolean;
  /** How long a position is shown. */
  milliseconds: (position: number) => number;
}

/** Plays through what the solver has reported, and waits at the end of it for more. */
export function usePlayback({ last, complete, milliseconds }: Recording): Playback {
  const [wanted, setWanted] = useState(0);
  const [play, setPlay] = useState(false);
  const [speed, setSpeed] = useState(1);
  const position = Math.min(wanted, last);
  const ended = complete && position === last;
  const playing = play && !ended;
  const canAdvance = position < last;
  const stay = milliseconds(position) / speed;

  // At once: a frame later, this could undo a Play that was pressed at the end.
  useLayoutEffect(() => {
    if (ended) setPlay(false);
    if (!playing || !canAdvance) return;
    const timer = setTimeout(() => setWanted(position + 1), stay);
    return () => clearTimeout(timer);
  }, [playing, ended, canAdvance, position, stay]);

  function seek(next: number): void {
    setPlay(false);
    setWanted(next);
  }

  return {
    position,
    last,
    playing,
    ended,
    speed,
    setSpeed,
    seek,
    step: () => seek(ended ? 0 : position + 1),
    toggle() {
      setWanted(ended ? 0 : position);
      setPlay(!playing);
    },
  };
}
