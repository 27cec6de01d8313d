format: 1
title: Wilhelm and Vogel's isotherms of propane
note: Their Eq 1 with weights 1/η², which gives their Table 8.
start: wilhelm-vogel-2011-isotherms
weights: relative
data:
  - dataset: wilhelm-vogel-2011
    leave_out:
      # With the row at 305.94 kg/m3 in, sigma is 0.032 and not the printed 0.027.
      - reason: near-critical; Table 8 comes back only without these rows, though the paper does not say so
        where: {T_K: [373, 373.3], rho_kg_m3: [130, 310]}
stages:
  - name: isotherms
    isotherms:
      T_K: [298.15, 323.15, 348.15, 366.15, 373.15, 398.15, 423.15]
      degree: [2, 2, 3, 3, 6, 6, 6]
      slope: 0.026e-6
      rho_c: 220.48
report:
  figures: [coverage, deviation-rho, isotherms, excess]
  isotherms: [298.15, 323.15, 348.15, 366.15, 373.15, 398.15, 423.15]
