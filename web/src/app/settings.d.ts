/** The settings table of internal/scene. */
declare module "go:settings" {
  export interface Setting {
    key: string;
    label: string;
    help: string;
    kind: "choice" | "set" | "switch" | "number" | "integer" | "modes" | "offset" | "mask" | "text";
    default: string;
    choices?: { value: string; label: string }[];
    min: number;
    max: number;
    /** The methods whose solvers read it. */
    methods?: string[];
    /** The shared key that it replaces for one method. */
    overrides?: string;
  }
  export const settings: Setting[];
}
