export interface Equation {
  formula: string;
  source: string;
}

/** The equations as the window and the report show them. Numbers are those of Wilcox (1974). */
export const EQUATIONS = {
  freeAir: { formula: "Δg_F = g − γ + 0.3086 h", source: "3.6" },
  bouguer: { formula: "Δg_B = Δg_F − 2πGρ h", source: "3.7" },
  unreduced: { formula: "Δg_S = g − γ", source: "3.9-1" },
  meanError: { formula: "σ = √((19 n)² + 4 (36 − n)) / 36", source: "DMAAC 1973" },
  me1: { formula: "ME₁ = (2 ODM + Σ sides + Σ corners) / 10", source: "fig. 4-1" },
  me2: { formula: "ME₂ = (4 ODM + 2 Σ sides + Σ corners) / 16", source: "fig. 4-1" },
  localElevation: { formula: "g_E = −0.013 (ODM − ME)", source: "4.5-3" },
  basic: { formula: "BP = α + β h", source: "4.2-1" },
  scatter: { formula: "μ = √(Σ v² / (n − 2))", source: "D-5" },
  lineError: { formula: "e = μ √([αα] + 2h [αβ] + h² [ββ])", source: "D-12" },
  sameLine: { formula: "F = (S − S₁ − S₂)(n − 4) / 2(S₁ + S₂)", source: "Chow 1960" },
  regional: { formula: "g_R = c (z − a − b h)", source: "after 4.3" },
  average: { formula: "BPA = −0.0894 ME₁", source: "5.1-1" },
  prediction: { formula: "Δg_B = BP + g_R + g_L + g_E", source: "4.1-1" },
  conversion: { formula: "Δg_F = Δg_B + 2πGρ ODM", source: "4.1-2" },
  statedError: { formula: "E_B² = e_BP² + e_R² + e_L² + s²", source: "after 4.6-1" },
  printedError: { formula: "E_B² = (h e_β)² + (β e_h)² + e_R² + e_L² + e_E²", source: "4.6-1, 4.6-3" },
  empirical: { formula: "g_L = table × covered share × thickness share", source: "4.4.3.2" },
  slab: { formula: "g_L ≈ 41.91 Δσ h, for a wide, thin body", source: "4.4-5" },
  pratt: { formula: "Δσ = −h σ_S / D", source: "3.10-10" },
  airy: { formula: "ΔR = (σ_C h + Δσ_C H_S − Δσ_M R) / (σ_M − σ_C)", source: "3.10-23" },
  grade: { formula: "Δg_B = α + β P + r", source: "after 6.2" },
  crustalDensity: { formula: "σ_C = (2πG σ_S H_S − Δg_B) / 2πG (H_S + h)", source: "6.3-3" },
  crustalAnomaly: { formula: "Δg_B = −2πG (σ_m − σ_C) ΔR", source: "6.3-2" },
  mountain: { formula: "Δg = Δg₁ + (Δg₂ − Δg₁)(P − P₁) / (P₂ − P₁)", source: "6.4" },
  gain: { formula: "Δg_B = regional trend + g_L", source: "fig. 9-2" },
  correctedAverage: { formula: "BP = BPA + g_IC + g_DC", source: "5.1-2" },
  multiple: { formula: "Δg_B = a + b x + c y + … + g_L", source: "5.2-1" },
  gapfree: { formula: "Δg_F = BPF + g_R + g_L + g_EF", source: "5.3-1" },
  gapfreeElevation: { formula: "g_EF = 0.099 (ODM − ME)", source: "5.3-5" },
  exgap: { formula: "Δg_B = mean(Δg − g_L − β (h − ODM)) + mean g_L", source: "after 7.1-1" },
  ungap: { formula: "Δg_S = ζ + θ ODM + g_L", source: "8.1-4" },
  ungapConversion: { formula: "Δg_B = Δg_S + (0.3086 − 2πGρ) ODM", source: "8.1-5, 8.1-6" },
  localFreeAir: { formula: "Δg_F = ψ + ω ODM", source: "3.6-31" },
  localBouguer: { formula: "Δg_B = α_P + β_P ODM", source: "3.7-26" },
  collocation: { formula: "Δg_B = reference + trend + cᵀ (C + D)⁻¹ r", source: "after DMAAC 1973" },
  collocationError: { formula: "E² = C_BB − cᵀ (C + D)⁻¹ c", source: "after DMAAC 1973" },
  satellite: { formula: "reference = filtered Δg_F − 2πGρ × filtered height", source: "after 5.1.5" },
  generalError: { formula: "σ² = E_p² + E_h² + E_r²", source: "DMAAC 1973" },
  smallerError: { formula: "σ = √(Σσᵢ² / (N √n)), for code A", source: "DMAAC 1973" },
  chang: { formula: "Δg_F = mean(Δg − b (h − ODM))", source: "Chang 1990, model 3" },
  errorCovariance: { formula: "σ_PQ = C_PQ − 2β B_PQ + β² A_PQ", source: "B-20" },
} satisfies Record<string, Equation>;

export type EquationName = keyof typeof EQUATIONS;
