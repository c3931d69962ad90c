/** The Tune button: both methods choose their own settings from the known entries. */
import { type App, type Method, methods } from "../app/types";
import { button, html, messageOf, setText } from "../dom";
import { FindingView, smoothnessLeads } from "./findings";
import { changesFor, type Finding, type Findings, search, tunableState } from "./search";
import "./tune.css";

const says = {
  idle: "Lets each method choose its own settings, by hiding some known entries and seeing what predicts them best.",
  running: "Trying settings on known entries, hidden in the shape of the real holes…",
  done: "Tuned, with the same budget for each method. The choice is in the link.",
  smooth: "Smoothness now does most of the work, so the two methods differ little.",
  stopped: "Stopped. The best settings so far are in use.",
  overtaken: "Tuning stopped, because the scene changed.",
  outdated: "The settings were tuned for another mask. Tune again to suit this one.",
  nothing: "There is nothing to tune on: some entries must be hidden, and at least 30 known, not all equal.",
};

export function attachTune(app: App, slot: HTMLElement): void {
  new Tuning(app, slot);
}

class Tuning {
  private readonly button = button("Tune", () => this.press(), { "aria-describedby": "tune-status" });
  private readonly progress = html("progress", { max: 1, value: 0, hidden: true, "aria-label": "Tuning" });
  private readonly status = html("p", { id: "tune-status", class: "hint" }, says.idle);
  private readonly views = { trace: new FindingView("trace"), omega: new FindingView("omega") };
  private readonly list = html("dl", { hidden: true }, ...methods.map((method) => this.views[method].element));

  private running?: AbortController;
  private findings: Findings = {};
  /** What the findings are about, and the settings as the last of them left them. */
  private problem: unknown[] = [];
  private settings = "";
  private applying = 0;

  constructor(
    private readonly app: App,
    slot: HTMLElement,
  ) {
    slot.append(html("div", { class: "tune" }, this.button, this.progress, this.status, this.list));
    app.on("scene", () => this.checkScene());
  }

  private press(): void {
    if (this.running) this.end(says.stopped);
    else void this.run();
  }

  private currentProblem(): unknown[] {
    const { settings, source, stencil } = this.app;
    return [settings.clip, settings.size, settings.mask, source, stencil];
  }

  private async run(): Promise<void> {
    const running = new AbortController();
    this.begin(running);
    try {
      await this.app.ready;
      this.problem = this.currentProblem();
      this.settings = tunableState(this.app);
      const { subject } = this.app;
      if (!subject) throw new Error("no clip is loaded");
      const known = await this.app.read("masked");
      const searches = methods.map((method) => {
        const onFinding = (finding: Finding) => {
          this.views[method].show(finding, subject);
          this.take(method, finding);
        };
        return search(this.app, { method, subject, known, signal: running.signal, onFinding });
      });
      await Promise.all(searches);
      if (running.signal.aborted) return;
      this.list.hidden = !this.findings.trace?.heldOut;
      const smooth = methods.every((method) => smoothnessLeads(this.findings[method]));
      this.end(this.list.hidden ? says.nothing : smooth ? `${says.done} ${says.smooth}` : says.done);
    } catch (error) {
      if (running.signal.aborted) return;
      this.list.hidden = true;
      this.end(`Tuning failed: ${messageOf(error)}.`);
    }
  }

  private begin(running: AbortController): void {
    this.running = running;
    this.findings = {};
    this.problem = [];
    for (const method of methods) this.views[method].reset();
    this.progress.value = 0;
    this.progress.hidden = this.list.hidden = false;
    setText(this.button, "Stop tuning");
    setText(this.status, says.running);
  }

  private end(message: string): void {
    this.running?.abort();
    this.running = undefined;
    this.progress.hidden = true;
    if (!methods.every((method) => this.findings[method]?.trials)) this.list.hidden = true;
    setText(this.button, "Tune");
    setText(this.status, message);
    this.app.announce(message);
  }

  /** Hands each better choice to the page's solver at once, so that the picture improves during the search. */
  private take(method: Method, finding: Finding): void {
    const before = this.findings[method];
    this.findings[method] = finding;
    this.progress.value = methods.reduce((sum, each) => sum + (this.findings[each]?.share ?? 0) / methods.length, 0);
    const improved = finding.rmse < finding.untuned && finding.rmse !== before?.rmse;
    if (!improved && !(finding.share === 1 && finding.heldOut > 0)) return;
    this.applying++;
    void this.app.set(changesFor(this.findings)).finally(() => {
      this.applying--;
      this.settings = tunableState(this.app);
    });
    this.app.run();
  }

  /** Findings hold for one mask and for the settings they chose: never show them beside others. */
  private checkScene(): void {
    if (this.problem.length === 0) return;
    const moved = this.currentProblem().some((part, i) => part !== this.problem[i]);
    const overruled = this.applying === 0 && tunableState(this.app) !== this.settings;
    if (!moved && !overruled) return;
    const tuned = Object.values(this.findings).some((finding) => finding.rmse < finding.untuned);
    if (this.running) this.end(says.overtaken);
    else setText(this.status, tuned && !overruled ? says.outdated : says.idle);
    this.list.hidden = true;
    this.problem = overruled ? [] : this.currentProblem();
  }
}
