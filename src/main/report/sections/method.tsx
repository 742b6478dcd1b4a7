import { EQUATIONS, type EquationName } from "../../../shared/present/equations.ts";
import { Formula } from "../../../shared/present/formula.tsx";

export function Equations({ names }: { names: EquationName[] }) {
  return names.map((name) => (
    <p key={name} className="equation">
      <span>
        <Formula>{EQUATIONS[name].formula}</Formula>
      </span>
      <span className="quiet">({EQUATIONS[name].source})</span>
    </p>
  ));
}

export function Method() {
  return (
    <>
      <p>
        The basic method is NOGAP (Wilcox 1974, chapter 4), and bare equation numbers are his. Anomalies are in mGal and
        heights in metres. Each station is reduced to free-air and simple Bouguer anomalies:
      </p>
      <Equations names={["freeAir", "bouguer"]} />
      <p>
        Stations are averaged into 10′ cells, those into 30′ cells, and those into the block. A 1° block with n of its
        36 cells empty has the error
      </p>
      <Equations names={["meanError"]} />
      <p>
        Well-covered land blocks are the control. In each province, a line is fitted to their Bouguer means against the
        block's own mean elevation, ODM, and against two weighted means of it and its eight neighbours:
      </p>
      <Equations names={["me1", "me2", "basic"]} />
      <p>
        The line of least scatter is the basic predictor. With the regional, local geologic and local elevation
        corrections it gives the prediction; z is a second field, or h² for curvature:
      </p>
      <Equations names={["prediction", "regional", "localElevation", "conversion"]} />
      <p>A province with too little control or relief takes the whole region's line, or else the average predictor:</p>
      <Equations names={["average"]} />
      <p>
        A control block keeps its measured mean. In a thinly covered block, the mean of its stations and the prediction
        are weighted by their inverse variances, unless the analyst decides otherwise. Sea water counts as the rock of
        equal mass. A block that is more than half sea is averaged from free-air anomalies, and predicted as free-air
        zero.
      </p>
    </>
  );
}

const REFERENCES = [
  "Chang, R.-G. (1990). Determination of Mean Gravity Anomalies in the Taiwan Island. N90-20547.",
  "Chow, G. C. (1960). Tests of equality between sets of coefficients in two linear regressions. Econometrica 28.",
  "DMAAC (1973). Computational Methods for Determining 1° × 1° Mean Gravity Anomalies and Their Accuracies.",
  "Huber, P. J. (1964). Robust estimation of a location parameter. Annals of Mathematical Statistics 35.",
  "Natural Earth. Coasts and borders, public domain.",
  "NOAA (1988). ETOPO5, Data Announcement 88-MGG-02, public domain.",
  "Wilcox, L. E. (1974). An Analysis of Gravity Prediction Methods for Continental Areas. DMAAC RP 74-001.",
];

export function References() {
  return (
    <ul>
      {REFERENCES.map((reference) => (
        <li key={reference}>{reference}</li>
      ))}
    </ul>
  );
}
