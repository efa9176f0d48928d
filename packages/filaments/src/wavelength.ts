/** Of the FitzHugh-Nagumo spiral with ε = 0.3, β = 0.7 and γ = 0.5, for which the paper's methods were made. */
export const USUAL_WAVELENGTH = 21.3;
