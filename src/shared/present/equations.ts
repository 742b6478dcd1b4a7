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
} satisfies Record<string, Equation>;
