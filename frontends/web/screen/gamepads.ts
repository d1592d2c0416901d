import type { Fingers } from "./fingers";

/** In the browsers' standard mapping. */
const buttonNames: Record<number, string> = {
  0: "Pad A",
  1: "Pad B",
  2: "Pad X",
  3: "Pad Y",
  9: "Pad Start",
  12: "Pad Up",
  13: "Pad Down",
  14: "Pad Left",
  15: "Pad Right",
};

function partsHeldOn({ buttons, axes: [x = 0, y = 0] }: Gamepad): string[] {
  const threshold = 0.5;
  const tilts = { "Pad Left": -x, "Pad Right": x, "Pad Up": -y, "Pad Down": y };
  return [
    ...buttons.flatMap(({ pressed }, index) => (pressed ? (buttonNames[index] ?? []) : [])),
    ...Object.entries(tilts).flatMap(([name, tilt]) => (tilt > threshold ? name : [])),
  ];
}

/** Every gamepad is the machine's first joystick. Browsers tell of no change, so they are looked at in each frame. */
export function followGamepads(fingers: Fingers): void {
  let held = new Set<string>();
  let frame = 0;
  const look = () => {
    const pads = navigator.getGamepads().filter((pad) => pad !== null);
    const now = new Set(pads.flatMap(partsHeldOn));
    for (const name of held) if (!now.has(name)) fingers.lift(name);
    for (const name of now) if (!held.has(name)) fingers.press(name, { name, byPosition: true });
    held = now;
    if (pads.length > 0) frame = requestAnimationFrame(look);
  };
  addEventListener("gamepadconnected", () => {
    cancelAnimationFrame(frame);
    look();
  });
}
