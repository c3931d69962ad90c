package main

import (
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"lacuna/core/admm"
	"lacuna/core/experiment"
	"lacuna/core/format"
	"lacuna/core/internal/report"
	"lacuna/core/tensor"
)

var studies = []studyKind{
	{
		name: "synthetic", short: "Compare the methods on generated 40×20×10 tensors with 10% known",
		condition: "noise", conditionHelp: "the variances σ² of the noise",
		labels: report.Labels{Title: "Synthetic: 40×20×10, Tucker rank (12, 6, 3), 10% known", Condition: "noise variance σ²", Error: "test RMSE"},
		study:  func(*format.Data) experiment.Study { return experiment.SyntheticStudy() },
	},
	{
		name: "ilea", short: "Compare the methods on the exam scores of London schools",
		condition: "m", conditionHelp: "the numbers of students to train on",
		labels: report.Labels{Title: "ILEA: exam scores", Condition: "students in training, m", Error: "test RMSE (marks)"},
		study: func(d *format.Data) experiment.Study {
			return experiment.ILEAStudy(admm.Problem{Shape: d.Shape, Values: d.Values, Index: d.Index})
		},
		source: `The Inner London Education Authority's data is ilea567.zip, from the Centre for Multilevel
Modelling at the University of Bristol. The paper's code, github.com/bernard24/ConvexTensor, holds
it as SchoolExperiments/ilea567/preSchoolData.mat (preX and preY). Save it as a CSV file with a
row for each student and the columns school,gender,vr_band,ethnic,year,score.`,
		shape: []int{139, 2, 3, 11, 3}, reading: format.Options{Form: "long"}, prepare: prepareScores,
	},
	{
		name: "ocean", short: "Compare the methods on the Ocean video",
		condition: "m", conditionHelp: "the numbers of entries to train on",
		labels: report.Labels{Title: "Ocean: video completion", Condition: "entries in training, m", Error: "test RMSE (of 255)"},
		study: func(d *format.Data) experiment.Study {
			return experiment.OceanStudy(&tensor.Dense{Shape: d.Shape, Data: d.Values})
		},
		source: `The Ocean video is from the work of Liu, Musialski, Wonka and Ye on tensor completion. Its frames
are c0.png to c31.png in github.com/thanhtbt/Tensor_Tracking, in the folder
Algorithms/Tucker/iTD(Batch2016)/TD/vedio/org. Give that folder, or a .npy file of shape
32×112×160×3.`,
		shape: []int{32, 112, 160, 3}, prepare: prepareVideo,
	},
}

func prepareScores(d *format.Data) error {
	if len(d.Index) == 0 {
		return fmt.Errorf("this is %s; give a CSV file with a row for each student, and the score last", d.Description)
	}
	if low, high := slices.Min(d.Values), slices.Max(d.Values); low < 0 || high > 70 || high <= 1 {
		d.Warnings = append(d.Warnings, fmt.Sprintf("the last column runs from %g to %g, and the paper's scores from 0 to 70", low, high))
	}
	return nil
}

// prepareVideo brings the levels to 0..255.
func prepareVideo(d *format.Data) error {
	if d.Index != nil || d.Hidden() > 0 {
		return errors.New("the video must be whole, since the experiment hides entries itself; give a .npy file without NaN, or a folder of opaque frames")
	}
	low, high := slices.Min(d.Values), slices.Max(d.Values)
	switch {
	case d.White != 0:
		floats.Scale(255/d.White, d.Values)
	case low < 0 || high > 255:
		return fmt.Errorf("the values run from %g to %g; scale them to 0..255", low, high)
	case high <= 1:
		floats.Scale(255, d.Values)
		d.Warnings = append(d.Warnings, "no value is above 1, so 1 is taken as white")
	}
	return nil
}
