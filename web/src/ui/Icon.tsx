import type { JSX } from "preact";

const PATHS = {
  close: "M4 4l8 8M12 4l-8 8",
  plus: "M8 3v10M3 8h10",
  down: "M4.5 6.5L8 10l3.5-3.5",
  play: "M4.5 3v10L13 8z",
  pause: "M4.5 3.5h2v9h-2zM9.5 3.5h2v9h-2z",
  back: "M4 3.5v9M12 3.5v9L6 8z",
  step: "M12 3.5v9M4 3.5v9L10 8z",
  stop: "M4 4h8v8H4z",
  print: "M4.5 6V2h7v4M4.5 12H2V6h12v6h-2.5M4.5 9.5h7V14h-7z",
  settings: "M2 4.5h6m3 0h3M2 11.5h3m3 0h6M8 2.5h3v4H8zM5 9.5h3v4H5z",
  help: "M5.5 5.5a2.5 2.5 0 1 1 4 2C8.5 8.2 8 8.7 8 10M8 13v.2",
  logo: "M2 12V9a6 6 0 0 1 12 0v3zM8 12v3",
};

export function Icon({ name }: { name: keyof typeof PATHS }): JSX.Element {
  return (
    <svg class="glyph" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} fill={name === "play" || name === "stop" ? "currentColor" : "none"} />
    </svg>
  );
}
