export interface Equation {
  formula: string;
  /** What its letters mean, in sentences. */
  symbols: string;
  source: string;
}

/** The equations as the window and the report show them. Bare numbers are those of Wilcox (1974). */
export const EQUATIONS = {
  freeAir: {
    formula: "Δg_F = g − γ + 0.3086 h",
    symbols: "Δg_F is the free-air anomaly, in mGal, of a station at the height h in metres.",
    source: "3.6",
  },
  bouguer: {
    formula: "Δg_B = Δg_F − 2πGρ h",
    symbols: "Δg_B is the Bouguer anomaly, and 2πGρ the attraction of a plate of rock: 0.1119 mGal/m at 2.67 g/cm³.",
    source: "3.7",
  },
  unreduced: {
    formula: "Δg_S = g − γ",
    symbols: "g is observed gravity, and γ normal gravity on the ellipsoid.",
    source: "3.9-1",
  },
  meanError: {
    formula: "σ = √((19 n)² + 4 (36 − n)) / 36",
    symbols: "For code M: n of the block's 36 cells of 10′ are empty.",
    source: "DMAAC 1973",
  },
  me1: {
    formula: "ME₁ = (2 ODM + Σ sides + Σ corners) / 10",
    symbols:
      "ODM is the block's own mean elevation; the sums are of its four neighbours at the sides and its four at the corners.",
    source: "fig. 4-1",
  },
  me2: {
    formula: "ME₂ = (4 ODM + 2 Σ sides + Σ corners) / 16",
    symbols: "ME₂ gives the block itself more weight than ME₁ does.",
    source: "fig. 4-1",
  },
  localElevation: {
    formula: "g_E = −0.013 (ODM − ME)",
    symbols: "ODM − ME is how far the block stands above its surroundings, in metres.",
    source: "4.5-3",
  },
  basic: {
    formula: "BP = α + β h",
    symbols: "BP is the basic predictor in mGal, and h the mean elevation in metres: ODM, ME₁ or ME₂.",
    source: "4.2-1",
  },
  scatter: {
    formula: "μ = √(Σ v² / (n − 2))",
    symbols: "v is a residual from the line, and n their number.",
    source: "D-5",
  },
  lineError: {
    formula: "e = μ √([αα] + 2h [αβ] + h² [ββ])",
    symbols: "e is the line's error at h. The brackets are the weight coefficients in the table.",
    source: "D-12",
  },
  residual: {
    formula: "v = Δg_B − (BP + g_R + g_L + g_E)",
    symbols:
      "v is what a control block leaves of its measured mean after the line BP and the regional, local geologic and local elevation corrections.",
    source: "after 4.1-1",
  },
  bands: {
    formula: "BP = α_k + β_k h, in band k",
    symbols: "Each band of mean elevation h is fitted to its own control.",
    source: "after 4.2-1",
  },
  sameLine: {
    formula: "F = (S − S₁ − S₂)(n − 4) / 2(S₁ + S₂)",
    symbols:
      "S is the sum of squared residuals from one line through all n blocks, and S₁ and S₂ those from a line each.",
    source: "Chow 1960",
  },
  regional: {
    formula: "g_R = c (z − a − b h)",
    symbols: "c is fitted to the residuals, and h is the mean elevation.",
    source: "after 4.3",
  },
  average: {
    formula: "BPA = −0.0894 ME₁",
    symbols: "BPA is the world's average predictor, in mGal for ME₁ in metres.",
    source: "5.1-1",
  },
  prediction: {
    formula: "Δg_B = BP + g_R + g_L + g_E",
    symbols:
      "BP is the basic predictor; g_R, g_L and g_E are the regional, local geologic and local elevation corrections.",
    source: "4.1-1",
  },
  conversion: {
    formula: "Δg_F = Δg_B + 2πGρ ODM",
    symbols: "ODM is the block's mean elevation, and 2πGρ is 0.1119 mGal/m at 2.67 g/cm³.",
    source: "4.1-2",
  },
  statedError: {
    formula: "E_B² = e_BP² + e_R² + e_L² + s²",
    symbols:
      "The errors are of the line, the regional correction and the local one; s is the scatter that none of them explains.",
    source: "after 4.6-1",
  },
  printedError: {
    formula: "E_B² = (h e_β)² + (β e_h)² + e_R² + e_L² + e_E²",
    symbols: "e_β and e_h are the errors of the slope and of the mean elevation.",
    source: "4.6-1, 4.6-3",
  },
  empirical: {
    formula: "g_L = table × covered share × thickness share",
    symbols: "The shares are of the block's area, and of the table's thickness of sediment; neither exceeds 1.",
    source: "4.4.3.2",
  },
  slab: {
    formula: "g_L ≈ 41.91 Δσ h, for a wide, thin body",
    symbols: "Δσ is the density contrast in g/cm³ and h the thickness in km. The figure itself is computed in full.",
    source: "4.4-5",
  },
  pratt: {
    formula: "Δσ = −h σ_S / D",
    symbols: "h is the elevation, σ_S the standard density, and D the depth of compensation.",
    source: "3.10-10",
  },
  airy: {
    formula: "ΔR = (σ_C h + Δσ_C H_S − Δσ_M R) / (σ_M − σ_C)",
    symbols:
      "ΔR is the added root, h the elevation, and σ_C and σ_M the densities of crust and mantle. Δσ is a density less the standard column's, whose crust is H_S thick with the root R.",
    source: "3.10-23",
  },
  structures: {
    formula: "g_L = Σ g_Li and e_L² = Σ e_Li²",
    symbols: "The sums are over the structures that reach the block, and e_L is the error.",
    source: "after 4.4",
  },
  grade: {
    formula: "Δg_B = α + β P + r",
    symbols: "α and β are the province's line on the field P, and r is the residual.",
    source: "after 6.2",
  },
  gradeCovariance: {
    formula: "C(d) = Σ C_k (1 + d/L_k) exp(−d/L_k)",
    symbols:
      "C is the covariance of two residuals at the distance d. The ranges L_k are fixed, from 0.1 to 300 km, and the variances C_k fitted.",
    source: "simple kriging",
  },
  crustalDensity: {
    formula: "σ_C = (2πG σ_S H_S − Δg_B) / 2πG (H_S + h)",
    symbols: "σ_C is the crust's density, σ_S and H_S the standard crust's density and thickness, and h the elevation.",
    source: "6.3-3",
  },
  crustalAnomaly: {
    formula: "Δg_B = −2πG (σ_m − σ_C) ΔR",
    symbols: "σ_m is the mantle's density, and ΔR the added root.",
    source: "6.3-2",
  },
  mountain: {
    formula: "Δg = Δg₁ + (Δg₂ − Δg₁)(P − P₁) / (P₂ − P₁)",
    symbols: "1 and 2 are the two stations, and P is the field.",
    source: "6.4",
  },
  gain: {
    formula: "Δg_B = regional trend + g_L",
    symbols: "g_L is the attraction of the section.",
    source: "fig. 9-2",
  },
  section: {
    formula: "g_L = 2G ∮ M(z) dφ",
    symbols:
      "The integral runs round each body. φ is the direction from the station, and M the contrast summed from the station's level to the depth z.",
    source: "Talwani's polygon, for a contrast that varies with depth",
  },
  betweenProfiles: {
    formula: "g_L = Σ (g_Li / d_i³) / Σ (1 / d_i³)",
    symbols: "g_Li is section i's effect abreast of the place, and d_i the distance to its profile.",
    source: "inverse-distance weighting",
  },
  correctedAverage: {
    formula: "BP = BPA + g_IC + g_DC",
    symbols: "BPA is the world's average predictor, by the chosen formula.",
    source: "5.1-2",
  },
  multiple: {
    formula: "Δg_B = a + b x + c y + … + g_L",
    symbols: "x and y are the chosen variables, and g_L is the local geologic correction.",
    source: "5.2-1",
  },
  gapfree: {
    formula: "Δg_F = BPF + g_R + g_L + g_EF",
    symbols:
      "BPF is the free-air line; g_R, g_L and g_EF are the regional, local geologic and local elevation corrections.",
    source: "5.3-1",
  },
  gapfreeElevation: {
    formula: "g_EF = 0.099 (ODM − ME)",
    symbols: "ODM − ME is how far the block stands above its surroundings, in metres.",
    source: "5.3-5",
  },
  exgap: {
    formula: "Δg_B = mean(Δg − g_L − β (h − ODM)) + mean g_L",
    symbols:
      "Δg, g_L and h are a station's Bouguer anomaly, geologic effect and height. β is NOGAP's slope, and ODM the block's mean elevation.",
    source: "after 7.1-1",
  },
  ungap: {
    formula: "Δg_S = ζ + θ ODM + g_L",
    symbols: "Δg_S is the unreduced anomaly, ζ and θ are the line, and ODM is the block's mean elevation.",
    source: "8.1-4",
  },
  ungapConversion: {
    formula: "Δg_B = Δg_S + (0.3086 − 2πGρ) ODM",
    symbols: "0.3086 mGal/m is the free-air gradient, and 2πGρ the Bouguer plate.",
    source: "8.1-5, 8.1-6",
  },
  localFreeAir: {
    formula: "Δg_F = ψ + ω ODM",
    symbols: "ψ and ω are the line through the block's stations, and ODM is its mean elevation.",
    source: "3.6-31",
  },
  localBouguer: {
    formula: "Δg_B = α_P + β_P ODM",
    symbols: "α_P and β_P are the line through the block's stations, and ODM is its mean elevation.",
    source: "3.7-26",
  },
  collocation: {
    formula: "Δg_B = reference + trend + cᵀ (C + D)⁻¹ r",
    symbols:
      "r holds the stations' residuals, C their covariances, D their noise, and c their covariances with the block.",
    source: "after DMAAC 1973",
  },
  collocationError: {
    formula: "E² = C_BB − cᵀ (C + D)⁻¹ c",
    symbols:
      "E is the signal's error and C_BB the block's own variance. C, D and c are the stations' covariances, their noise, and their covariances with the block.",
    source: "after DMAAC 1973",
  },
  satellite: {
    formula: "reference = filtered Δg_F − 2πGρ × filtered height",
    symbols: "The model's free-air anomaly and the relief are filtered alike.",
    source: "after 5.1.5",
  },
  trend: {
    formula: "trend = a₀ + Σ a_k x_k",
    symbols: "The x_k are the heights, fields and provinces that are ticked. The table lists the coefficients a_k.",
    source: "least squares, with a prior on each coefficient",
  },
  generalError: {
    formula: "σ² = E_p² + E_h² + E_r²",
    symbols: "σ is the error of the mean, in mGal.",
    source: "DMAAC 1973",
  },
  smallerError: {
    formula: "σ = √(Σσᵢ² / (N √n)), for code A",
    symbols: "σᵢ are the errors of the N smaller blocks, of which n hold data.",
    source: "DMAAC 1973",
  },
  received: {
    formula: "z = (received − ours) / √(σ₁² + σ₂²)",
    symbols: "z is the difference in units of its own error, and should seldom pass 2.",
    source: "for independent errors",
  },
  seaLine: {
    formula: "Δg_F = α + β h",
    symbols: "h is the block's mean elevation in metres, which is negative at sea.",
    source: "DMAAC 1973, code 8",
  },
  chang: {
    formula: "Δg_F = mean(Δg − b (h − ODM))",
    symbols:
      "Δg and h are a station's free-air anomaly and height, b is the slope, and ODM the block's mean elevation.",
    source: "Chang 1990, model 3",
  },
  changError: {
    formula: "E² = S² + (e_b d)² + (b e_h)²",
    symbols:
      "S is the error of sampling, and d the block's mean height less its stations'. e_b and e_h are the errors of the slope b and of the mean height.",
    source: "by propagation, for Chang's models 3 and 5",
  },
  continuation: {
    formula: "Δg_H = (H / 2π) ∬ Δg dA / D³",
    symbols:
      "Δg_H is the anomaly at the height H above the data, and D the distance from there to the patch of ground dA.",
    source: "Moritz 1962, 14",
  },
  propagation: {
    formula: "m² = Σ Σ w_i w_j σ_i σ_j exp(−c² s²)",
    symbols:
      "m is the error at height. w and σ are a block's weight and error, s is the distance between two blocks, and c sets how fast their errors part.",
    source: "Moritz 1962, 7 and 16",
  },
  representation: {
    formula: "m² = α² (a² + b²) / 6, with α² = C₀ / d²",
    symbols:
      "m is the error of letting one station stand for a block of a × b km. C₀ is the variance, and d the distance at which the covariance halves.",
    source: "Moritz 1962, 42",
  },
  representationAtHeight: {
    formula: "m_H² = m² a b / 8π H²",
    symbols: "m_H is what is left at the height H of the error m in blocks of a × b km.",
    source: "Moritz 1962, 48",
  },
  emptyBlock: {
    formula: "Δg₀ = (Δg₁ + Δg₂ + Δg₃ + Δg₄) / 4",
    symbols: "An empty block may be filled from its four neighbours.",
    source: "Moritz 1962, 3.1.5",
  },
  flight: {
    formula: "difference = measured − Δg_H",
    symbols: "Δg_H is the ground data, continued to the reading's place and height.",
    source: "after Moritz 1962, 14",
  },
  speed: {
    formula: "V = s / Δt",
    symbols:
      "s is the distance run in Δt, about two minutes. A reading slower than the least speed counts as time on station.",
    source: "from the fixes",
  },
  eotvos: {
    formula: "E = 7.503 V cos φ sin α + 0.004154 V²",
    symbols: "E is in mGal, V is the speed in knots, φ the latitude, and α the heading from north.",
    source: "on the ellipsoid, Harlan 1968",
  },
  secondDifference: {
    formula: "spike = v_i − (v_before + v_after) / 2",
    symbols: "v_i is a reading, between its two neighbours.",
    source: "for even steps",
  },
  eotvosError: {
    formula: "dE = 7.503 cos φ (V cos α dα + sin α dV) + 0.0083 V dV",
    symbols: "dα is the error of the heading α, in radians, and dV that of the speed V, in knots. φ is the latitude.",
    source: "by differentiating E",
  },
  positionError: {
    formula: "dv = |∂v/∂s| ds",
    symbols: "An error ds of position puts the reading v in the wrong place on the field's slope along the line.",
    source: "to first order",
  },
  precision: {
    formula: "precision = rms of misclosures / √2",
    symbols: "A misclosure is the first line less the second, where they cross.",
    source: "two readings make one misclosure",
  },
  misclosureBound: {
    formula: "contour interval ≥ mean |d| + 2 sd |d|",
    symbols: "d is a misclosure, and sd the standard deviation.",
    source: "about 95 % of misclosures",
  },
  levelling: {
    formula: "d = c_A(t) − c_B(t) + v",
    symbols:
      "d is a misclosure of lines A and B, and v what is left of it. c is a line's correction: a constant, or a straight line or spline in the time t.",
    source: "least squares with the weights of Huber 1964",
  },
  lineWeight: {
    formula: "σ = precision × √n",
    symbols: "σ is the error given to each of a line's n stations in a block.",
    source: "a line's errors go together",
  },
  errorCovariance: {
    formula: "σ_PQ = C_PQ − 2β B_PQ + β² A_PQ",
    symbols: "σ_PQ is the covariance of the errors of blocks P and Q, and β the line's slope.",
    source: "B-20",
  },
} satisfies Record<string, Equation>;

export type EquationName = keyof typeof EQUATIONS;

/** Those that read otherwise when the project predicts on complete Bouguer anomalies. */
const ON_COMPLETE: Partial<Record<EquationName, Equation>> = {
  localElevation: {
    formula: "g_E = 0",
    symbols: "g_E stands in for terrain corrections, which complete Bouguer anomalies hold already.",
    source: "4.5.1",
  },
  residual: {
    formula: "v = Δg_B − (BP + g_R + g_L)",
    symbols:
      "v is what a control block leaves of its measured mean after the line BP and the regional and local geologic corrections.",
    source: "after 4.1-1",
  },
  prediction: {
    formula: "Δg_B = BP + g_R + g_L",
    symbols: "BP is the basic predictor; g_R and g_L are the regional and local geologic corrections.",
    source: "4.1-1, without g_E",
  },
  conversion: {
    formula: "Δg_F = Δg_B + 2πGρ ODM − T",
    symbols: "ODM is the block's mean elevation, and T its complete less its simple Bouguer anomaly.",
    source: "3.7-14, 3.7-15",
  },
  gapfreeElevation: {
    formula: "g_EF = 2πGρ (ODM − ME)",
    symbols: "On complete anomalies, Δg_F here still holds the block's mean terrain term.",
    source: "after 5.3-5",
  },
};

export function equationOf(name: EquationName, isComplete: boolean): Equation {
  return (isComplete && ON_COMPLETE[name]) || EQUATIONS[name];
}

/** For the window, which has no paragraph to say whose the bare numbers are. */
export function fullSource({ source }: Equation): string {
  return source.replace(/^(after )?(?=fig\.|\d|[A-Z]-\d)/, "$1Wilcox 1974, ");
}
