package main

import (
	"os"
	"os/exec"
	"strings"
	"testing"
)

func TestAFolderLosesNoFrameThatIsNotRewritten(t *testing.T) {
	t.Chdir(t.TempDir())
	complete(t, "@frames -o out/ --iterations 1")
	complete(t, "@frames -o out/ --iterations 1")
	status, _, stderr := invoke(t.Context(), "complete out/frame0001.png -o out/")
	if entries, _ := os.ReadDir("out"); status != 1 || !strings.Contains(stderr, "frame0002.png, which would be lost") || len(entries) != 3 {
		t.Errorf("status %d, %d files left, %s", status, len(entries), stderr)
	}
}

func TestAMaskWithStrangeLabelsIsReported(t *testing.T) {
	t.Chdir(t.TempDir())
	saveText(t, "in.csv", "who,when,n\na,x,1\na,y,4\nb,x,3\nb,y,2\n")
	saveText(t, "mask.csv", "who,when,hide\na,y,1\nc,y,1\n")
	if s := complete(t, "in.csv --mask mask.csv -o out.csv"); s.Hidden != 1 || !strings.Contains(strings.Join(s.Warnings, ""), `such as "c"`) {
		t.Errorf("%d hidden, warnings %q", s.Hidden, s.Warnings)
	}
}

func TestAGreyTruthServesAColourPicture(t *testing.T) {
	t.Chdir(t.TempDir())
	if s := complete(t, "@pictures/rgba.png --truth @pictures/grey.png -o out.png"); s.Compared != s.Hidden || s.Hidden == 0 {
		t.Errorf("compared %d of %d", s.Compared, s.Hidden)
	}
}

func TestALossyVideoMaskHidesNoRinging(t *testing.T) {
	if _, err := exec.LookPath("ffmpeg"); err != nil {
		t.Skip(err)
	}
	t.Chdir(t.TempDir())
	square := "color=black:64x48,format=gray,drawbox=11:13:21:17:white:fill"
	if out, err := exec.Command("ffmpeg", "-f", "lavfi", "-i", square, "-frames:v", "5", "-c:v", "mpeg4", "-q:v", "9", "mask.mp4").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	if s := complete(t, "@video/short.mp4 --mask mask.mp4 -o out.npy --iterations 1"); s.Hidden != 5*21*17*3 {
		t.Errorf("%d entries are hidden", s.Hidden)
	}
}
