import type { LucideIcon } from "lucide-preact";

/** Something that has a button or a key. The buttons, the keyboard and the help all read these. */
export interface Command {
  label: string;
  icon?: LucideIcon;
  /** As `keyboard.ts` spells them. Commands may share one, if they are never enabled together. */
  keys: string[];
  isEnabled?: () => boolean;
  run: () => unknown;
}
