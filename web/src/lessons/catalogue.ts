import type { Figure } from "./kit/figure";
import { admm } from "./views/admm";
import { contest } from "./views/contest";
import { counterexample } from "./views/counterexample";
import { holes } from "./views/holes";
import { modes } from "./views/modes";
import { relaxation } from "./views/relaxation";
import { synthetic } from "./views/synthetic";
import { unfold } from "./views/unfold";

export interface Lesson {
  /** As in a link: #lesson=NAME. */
  name: string;
  title: string;
  summary: string;
  /** The prose, with an empty `<figure id="lesson-…">` for each live figure. */
  markup: string;
  /** Brings the figures to life. */
  start(figure: (name: string) => Figure): void;
}

/** In the order of a course. */
export const lessons: Lesson[] = [unfold, holes, relaxation, counterexample, admm, synthetic, contest, modes];
