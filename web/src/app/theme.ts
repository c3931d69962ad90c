const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
let chosen = "auto";

/** Sets the page's colours: "light", "dark", or anything else to follow the system. */
export function applyTheme(theme: string): void {
  chosen = theme;
  const dark = theme === "dark" || (theme !== "light" && systemIsDark.matches);
  document.documentElement.dataset.theme = dark ? "dark" : "light";
}

systemIsDark.addEventListener("change", () => applyTheme(chosen));
