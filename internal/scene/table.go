package scene

import "lacuna/internal/clip"

// Kind is the form of a setting's value.
type Kind string

// The kinds of setting.
const (
	OneOf   Kind = "choice"  // one of Choices
	SomeOf  Kind = "set"     // Choices joined by commas, or "all" or "none"
	Switch  Kind = "switch"  // 0 or 1
	Number  Kind = "number"  // from Min to Max
	Integer Kind = "integer" // from Min to Max
	PerMode Kind = "modes"   // a number from Min to Max for each mode, joined by commas; or empty
	Offset  Kind = "offset"  // mean, none or a number
	Edits   Kind = "mask"    // the text form of package mask
	Text    Kind = "text"    // at most Max characters
)

// A Choice is one value of a setting, and its name on the page.
type Choice struct {
	Value string `json:"value"`
	Label string `json:"label"`
}

// A Setting is one key of a link. The page builds its controls from these.
type Setting struct {
	Key     string   `json:"key"`
	Label   string   `json:"label"`
	Help    string   `json:"help"`
	Kind    Kind     `json:"kind"`
	Default string   `json:"default"`
	Choices []Choice `json:"choices,omitempty"`
	Min     float64  `json:"min"`
	Max     float64  `json:"max"`
	// Methods lists the methods whose solvers read the setting.
	Methods []string `json:"methods,omitempty"`
	// Overrides is the shared key that this one replaces for one method, unless it is empty.
	Overrides string `json:"overrides,omitempty"`
}

// Own is the value of the setting clip while the user's own data is on show.
const Own = "own"

var (
	both  = []string{"trace", "omega"}
	omega = []string{"omega"}
)

// Table declares every setting, in the order in which links spell them.
// A link leaves defaults out, so changing one needs a new [Version].
var Table = withOverrides([]Setting{
	{Key: "clip", Label: "Clip", Kind: OneOf, Default: "city", Choices: clipChoices(),
		Help: "The footage to complete."},
	{Key: "size", Label: "Size", Kind: OneOf, Default: "small", Choices: sizeChoices(),
		Help: "Larger clips take longer. Large is the size of the paper's video."},
	{Key: "frame", Label: "Frame", Kind: Integer, Default: "0", Max: 4e6,
		Help: "The frame on show, counted from 0."},

	{Key: "gamma", Label: "Penalty weight γ", Kind: Number, Default: "0", Max: 1e300, Methods: both,
		Help: "0 keeps the known entries exactly. More gives up fit for lower rank; ω** needs about α times as much for the same effect."},
	{Key: "alpha-scale", Label: "Radius α ÷ α̂", Kind: Number, Default: "1.35", Min: 0.01, Max: 1e6, Methods: omega,
		Help: "α̂ estimates the size of the whole tensor. Near 1, ω** is closest to the rank; far above, it turns into the trace norm."},
	{Key: "alpha", Label: "Radius α", Kind: Number, Default: "0", Max: 1e300, Methods: omega,
		Help: "The radius in the data's units. 0 leaves it to alpha-scale."},
	{Key: "offset", Label: "Offset", Kind: Offset, Default: "mean", Methods: both,
		Help: "Taken off before solving and put back after. Where a method knows nothing, it fills in this value."},
	{Key: "weights", Label: "Rely on", Kind: PerMode, Max: 1e6, Methods: both,
		Help: "The weight of each mode in the penalty. Only the proportions count; the paper makes them equal."},
	{Key: "smooth", Label: "Prefer smooth changes", Kind: PerMode, Max: 1000, Methods: both,
		Help: "Low rank knows nothing of neighbours. This adds a cost on their differences: 0.1 counts about as much as low rank, and 1 leads. The paper has none."},
	{Key: "prox", Label: "Prox of ω**", Kind: OneOf, Default: "exact", Methods: omega,
		Choices: []Choice{{"exact", "Exact"}, {"subgradient", "Subgradient (the paper's)"}},
		Help:    "How each iteration shrinks the singular values. The paper's Algorithm 1 is slower and approximate."},
	{Key: "iterations", Label: "Iteration limit", Kind: Integer, Default: "1000", Min: 1, Max: 100000, Methods: both,
		Help: "A solver stops here even if it has not converged."},
	{Key: "tolerance", Label: "Tolerance", Kind: Number, Default: "0.0001", Max: 1, Methods: both,
		Help: "A solver has converged once its relative residuals are below this. 0 runs to the limit."},

	{Key: "view", Label: "Show", Kind: OneOf, Default: "result",
		Choices: []Choice{{"result", "Result"}, {"error", "Error"}, {"original", "Original"}},
		Help:    "The results, maps of their error, or the original in place of the known entries."},
	{Key: "play", Label: "Play", Kind: Switch, Default: "0", Help: "Plays the frames."},
	{Key: "tool", Label: "Tool", Kind: OneOf, Default: "brush",
		Choices: []Choice{{"brush", "Brush"}, {"eraser", "Eraser"}, {"rectangle", "Rectangle"}},
		Help:    "What a drag does."},
	{Key: "brush", Label: "Brush size", Kind: Number, Default: "0.04", Min: 0.005, Max: 0.2,
		Help: "The brush's radius, as a share of the picture's longer side."},
	{Key: "reach", Label: "Paint on", Kind: OneOf, Default: "frame",
		Choices: []Choice{{"frame", "This frame"}, {"all", "All frames"}},
		Help:    "Whether a drag changes one frame or all."},

	{Key: "panels", Label: "Panels", Kind: SomeOf, Default: "masked,trace,omega",
		Choices: []Choice{
			{"original", "Original"}, {"masked", "What is known"}, {"trace", "Trace norm"},
			{"omega", "ω** relaxation"}, {"interpolation", "Interpolation"},
		},
		Help: "The pictures to show."},
	{Key: "controls", Label: "Controls", Kind: SomeOf, Default: "all",
		Choices: []Choice{
			{"header", "Title"}, {"scene", "Clip and pattern"}, {"tools", "Painting tools"}, {"strip", "Film strip"},
			{"run", "Run, step, restart"}, {"figures", "Errors and verdict"}, {"settings", "Settings"}, {"tune", "Tune"},
			{"charts", "Charts"}, {"lessons", "Lessons"}, {"files", "Open and save"}, {"share", "Embed"},
			{"about", "Explanation and credits"},
		},
		Help: "The parts of the page to show."},
	{Key: "caption", Label: "Caption", Kind: Text, Max: 500, Help: "Plain text above the pictures."},
	{Key: "theme", Label: "Theme", Kind: OneOf, Default: "auto",
		Choices: []Choice{{"auto", "As the system"}, {"light", "Light"}, {"dark", "Dark"}},
		Help:    "The page's colours."},
	{Key: "autoplay", Label: "Start solving at once", Kind: Switch, Default: "1",
		Help: "0 waits for Run."},

	// The mask is last because it is the longest: a link that is cut off loses the least.
	{Key: "mask", Label: "Mask", Kind: Edits, Default: "pixels:0.5", Help: "What is hidden."},
}, "gamma", "alpha-scale", "offset", "weights", "smooth")

// withOverrides adds, after each of the given keys, a key such as trace.gamma
// for each method that reads it.
func withOverrides(shared []Setting, keys ...string) (table []Setting) {
	for _, s := range shared {
		table = append(table, s)
		for _, key := range keys {
			if key != s.Key {
				continue
			}
			for _, method := range s.Methods {
				own := s
				own.Key, own.Default, own.Methods, own.Overrides = method+"."+key, "", []string{method}, key
				table = append(table, own)
			}
		}
	}
	return table
}

func clipChoices() (choices []Choice) {
	for _, c := range clip.Catalogue {
		choices = append(choices, Choice{c.Name, c.Title})
	}
	return choices
}

func sizeChoices() (choices []Choice) {
	for _, s := range clip.Sizes {
		choices = append(choices, Choice{s.Name, s.Name})
	}
	return choices
}
