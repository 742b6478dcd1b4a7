import type { NormalGravityFormula } from "../../../shared/domain/conventions.ts";
import type { MethodName } from "../../../shared/domain/methods.ts";
import { type ReportBasis, usesCollocation, withBlocks } from "../input.ts";

type Condition = (input: ReportBasis) => boolean;

const always: Condition = () => true;
const hasModel: Condition = ({ contents }) => contents.models.length > 0;
const hasFreeAirTerms: Condition = ({ contents: { settings } }) =>
  settings.reductions.secondOrder || settings.reductions.atmosphere;
const hasSurveys: Condition = ({ contents }) => contents.surveys.length > 0;
const isRobust: Condition = ({ contents }) =>
  contents.predictors.some(({ robust }) => robust) ||
  contents.surveys.some(({ processing }) => processing.levelling !== "none");
const hasColumn: Condition = ({ contents }) => contents.structures.some(({ column }) => column !== null);

/** Auto may take up any method that it tests, and the analyst may pin a block to any. */
function uses(method: MethodName): Condition {
  return (input) => {
    const { result, blindTests = [] } = withBlocks(input) ?? {};
    const tests = [...(result?.method === "auto" ? result.choices : []), ...blindTests];
    return (
      input.methodsInUse.includes(method) ||
      input.contents.pins.some((pin) => pin.method === method) ||
      tests.some(({ scores }) => scores.some((score) => score.method === method))
    );
  };
}

const isCollocated: Condition = (input) => usesCollocation(input) || uses("dmaac")(input);

function reducesWith(formula: NormalGravityFormula): Condition {
  return ({ contents }) => contents.settings.conventions.normalGravity === formula;
}

/** In alphabetical order, each with when the project rests on it. */
const REFERENCES: [Condition, string][] = [
  [
    reducesWith("igf1930"),
    "Cassinis, G. (1930). Sur l'adoption d'une formule internationale pour la pesanteur normale. Bulletin Géodésique 26.",
  ],
  [uses("chang"), "Chang, R.-G. (1990). Determination of Mean Gravity Anomalies in the Taiwan Island. N90-20547."],
  [always, "DMAAC (1973). Computational Methods for Determining 1° × 1° Mean Gravity Anomalies and Their Accuracies."],
  [hasSurveys, "Harlan, R. B. (1968). Eotvos corrections for airborne gravimetry. Journal of Geophysical Research 73."],
  [
    hasColumn,
    "Hayford, J. F. and Bowie, W. (1912). The Effect of Topography and Isostatic Compensation upon the Intensity of Gravity. US Coast and Geodetic Survey, Special Publication 10.",
  ],
  [always, "Heiskanen, W. A. and Moritz, H. (1967). Physical Geodesy. W. H. Freeman."],
  [
    (input) => hasModel(input) || hasFreeAirTerms(input),
    "Hinze, W. J. and others (2005). New standards for reducing gravity data: the North American gravity database. Geophysics 70.",
  ],
  [
    hasModel,
    "Holmes, S. A. and Featherstone, W. E. (2002). A unified approach to the Clenshaw summation and the recursive computation of very high degree and order normalised associated Legendre functions. Journal of Geodesy 76.",
  ],
  [isRobust, "Huber, P. J. (1964). Robust estimation of a location parameter. Annals of Mathematical Statistics 35."],
  [
    reducesWith("grs67"),
    "International Association of Geodesy (1971). Geodetic Reference System 1967. Special Publication 3.",
  ],
  [
    (input) => isCollocated(input) || input.usesAltitude,
    "Moritz, H. (1962). Studies on the Accuracy of the Computation of Gravity in High Elevations. AFCRL-62-636.",
  ],
  [
    (input) => reducesWith("grs80")(input) || hasModel(input),
    "Moritz, H. (1980). Geodetic Reference System 1980. Bulletin Géodésique 54.",
  ],
  [always, "Natural Earth. Coasts and borders, public domain."],
  [
    ({ contents }) => contents.settings.reductions.densityProfile !== null,
    "Nettleton, L. L. (1939). Determination of density for reduction of gravimeter observations. Geophysics 4.",
  ],
  [
    reducesWith("wgs84"),
    "NIMA (2000). Department of Defense World Geodetic System 1984. Technical Report 8350.2, third edition.",
  ],
  [always, "NOAA (1988). ETOPO5, Data Announcement 88-MGG-02, public domain."],
  [
    isCollocated,
    "Rapp, R. H. (1964). The Prediction of Point and Mean Gravity Anomalies Through the Use of a Digital Computer. AFCRL-64-675.",
  ],
  [
    uses("gain"),
    "Talwani, M., Worzel, J. L. and Landisman, M. (1959). Rapid gravity computations for two-dimensional bodies with application to the Mendocino submarine fracture zone. Journal of Geophysical Research 64.",
  ],
  [
    (input) => isCollocated(input) || uses("grade")(input),
    "Vecchia, A. V. (1988). Estimation and model identification for continuous spatial processes. Journal of the Royal Statistical Society B 50.",
  ],
  [
    hasModel,
    "Wenzel, H.-G. (1985). Hochauflösende Kugelfunktionsmodelle für das Gravitationspotential der Erde. Wissenschaftliche Arbeiten der Universität Hannover 137.",
  ],
  [always, "Wilcox, L. E. (1974). An Analysis of Gravity Prediction Methods for Continental Areas. DMAAC RP 74-001."],
];

export function References(input: ReportBasis) {
  return (
    <ul className="references">{REFERENCES.map(([isUsed, text]) => isUsed(input) && <li key={text}>{text}</li>)}</ul>
  );
}
