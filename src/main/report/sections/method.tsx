import type { BlockSize } from "../../../shared/domain/blocks.ts";
import { footingOf } from "../../../shared/domain/reductions.ts";
import { EQUATIONS, type EquationName } from "../../../shared/present/equations.ts";
import { Formula } from "../../../shared/present/formula.tsx";
import { describeConventions } from "../../../shared/present/overview.ts";
import { describeReductions } from "../../../shared/present/reductions.ts";
import type { ReportInput } from "../input.ts";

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

const SINGLE_CELL = "A block is a single cell, in which the stations are averaged.";
const AVERAGING: Partial<Record<BlockSize, string>> = {
  "5d": "Stations are averaged into 10′ cells, those into 30′ cells, those into 1° cells, and those into the block.",
  "1d": "Stations are averaged into 10′ cells, those into 30′ cells, and those into the block.",
  "30m": "Stations are averaged into 10′ cells, and those into the block.",
  "15m": "Stations are averaged into 5′ cells, and those into the block.",
};

function Averaging({ size }: { size: BlockSize }) {
  return (
    <>
      <p>{AVERAGING[size] ?? SINGLE_CELL} A 1° block with n of its 36 cells of 10′ empty has the error</p>
      <Equations names={["meanError"]} />
      {size !== "1d" && (
        <p>
          Here the block's own number of cells takes the place of 36, and the 19 mGal are scaled by the square root of
          its side in degrees.
          {!AVERAGING[size] && " With k stations its error is an empty block's ÷ √(k + 1), and at least 2 mGal."}
        </p>
      )}
    </>
  );
}

export function Conventions({ contents, result }: ReportInput) {
  const footing = footingOf(contents.settings.reductions);
  return (
    <>
      <p>
        {describeConventions(contents.settings.conventions, contents.settings.reductions)} A block owns its south and
        west edges.
      </p>
      {footing && (
        <p>
          The equations here are those of the simple reduction. {describeReductions(footing, contents.grids).join(" ")}
        </p>
      )}
      <p>
        The basic method is NOGAP (Wilcox 1974, chapter 4), and bare equation numbers are his. Anomalies are in mGal and
        heights in metres. Each station is reduced to free-air and simple Bouguer anomalies:
      </p>
      <Equations names={["freeAir", "bouguer"]} />
      <Averaging size={result.size} />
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
        Under NOGAP, a control block keeps its measured mean. In a thinly covered block, the mean of its stations and
        the prediction are weighted by their inverse variances, unless the analyst decides otherwise. Sea water counts
        as the rock of equal mass. A block that is more than half sea is averaged from free-air anomalies, and predicted
        as free-air zero. Auto and collocation predict it from the data near it or from a satellite model, if there are
        any.
      </p>
    </>
  );
}
