package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"regexp"
	"strings"
)

// A page holds the parts from which both forms of the product are put together.
type page struct {
	head, tail    string // index.html with its style, on either side of the script placeholder
	script, legal string
	assets        []asset
}

// newPage builds every part from the sources.
func newPage() (*page, error) {
	goroot, err := goCommand(nil, "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	markup, err := os.ReadFile("index.html")
	if err != nil {
		return nil, err
	}
	script, style, err := bundle("web/src/main.ts", goroot)
	if err != nil {
		return nil, err
	}
	p := &page{script: script}
	if p.head, p.tail, err = fillMarkup(string(markup), style); err != nil {
		return nil, fmt.Errorf("index.html: %w", err)
	}
	if p.assets, err = buildAssets(); err != nil {
		return nil, err
	}
	p.legal, err = licenses(goroot)
	return p, err
}

const (
	stylePlaceholder  = "<!-- lacuna:style -->"
	scriptPlaceholder = "<!-- lacuna:script -->"
)

var (
	unbuiltNotice = regexp.MustCompile(`(?s)<!-- lacuna:unbuilt -->.*?<!-- /lacuna:unbuilt -->`)
	posterSource  = regexp.MustCompile(`"poster:(\w+)"`)
)

// fillMarkup resolves the placeholders of index.html, and cuts it where the script goes.
func fillMarkup(markup, style string) (head, tail string, err error) {
	for _, placeholder := range []string{stylePlaceholder, scriptPlaceholder} {
		if strings.Count(markup, placeholder) != 1 {
			return "", "", fmt.Errorf("%s must stand exactly once", placeholder)
		}
	}
	markup = unbuiltNotice.ReplaceAllString(markup, "")
	for _, match := range posterSource.FindAllStringSubmatch(markup, -1) {
		url, err := poster(match[1])
		if err != nil {
			return "", "", err
		}
		markup = strings.ReplaceAll(markup, match[0], `"`+url+`"`)
	}
	markup = strings.Replace(markup, stylePlaceholder, "<style>"+style+"</style>", 1)
	head, tail, _ = strings.Cut(markup, scriptPlaceholder)
	return head, tail, nil
}

// site returns the shell with the assets beside it. Each asset also has the form of a script,
// since a page on file:// or in a sandbox may run its neighbours but not fetch them.
func (p *page) site() folder {
	files := folder{"index.html": p.html(false), "LICENSES.txt": []byte(p.legal)}
	for _, a := range p.assets {
		files[a.file()+".bin"] = a.packed
		files[a.file()+".js"] = fmt.Appendf(nil, "document.currentScript.dataset.packed=\"%s\"\n", base85(a.packed))
	}
	return files
}

func (p *page) singleFile() []byte { return p.html(true) }

func (p *page) html(standalone bool) []byte {
	type entry struct {
		File string `json:"file"`
		Size int    `json:"size"`
	}
	entries := map[string]entry{}
	for _, a := range p.assets {
		entries[a.name] = entry{a.file(), len(a.packed)}
	}
	manifest, err := json.Marshal(map[string]any{"assets": entries, "standalone": standalone})
	if err != nil {
		panic(err) // strings and numbers always marshal
	}
	var out bytes.Buffer
	out.WriteString(p.head)
	fmt.Fprintf(&out, "<script type=\"text/plain\" id=\"lacuna-licenses\">%s</script>\n", p.legal)
	fmt.Fprintf(&out, "<script type=\"application/json\" id=\"lacuna-manifest\">%s</script>\n", manifest)
	out.WriteString("<script type=\"application/json\" id=\"lacuna-scene\"></script>\n") // filled in a saved copy
	// The first statement keeps the shell as it was served, so that the page can save a copy of itself.
	// esbuild escapes "</script", but "<!--" can also keep a script element from closing.
	fmt.Fprintf(&out, "<script>const lacunaShell=document.documentElement.outerHTML;%s</script>\n",
		strings.ReplaceAll(p.script, "<!--", `\x3c!--`))
	if standalone {
		// The assets come last, so that the page shows while they are still being read.
		for _, a := range p.assets {
			fmt.Fprintf(&out, "<script type=\"text/plain\" data-asset=\"%s\">%s</script>\n", a.name, base85(a.packed))
		}
	}
	out.WriteString(p.tail)
	return out.Bytes()
}
