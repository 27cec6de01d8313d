format: 1
title: Table 1 of Holland et al. (1979), the data that they selected for propane
note: >-
  Where the table gives one range for several references, each has that range. The data of [14] and [15] were
  adjusted by the authors. The scan has [91] for [9], and page 41 for 411 in [30].
sources:
  - reference: "[14] Trautz, M., Kurz, F., Ann. Phys. 9, 981 (1931)"
    property: viscosity
    region: dilute gas
    T_K: 291-548
    p_max_MPa: ""
    accuracy_pct: 1.25
  - reference: "[15] Trautz, M., Sorg, K. G., Ann. Physik 10, 81 (1931)"
    property: viscosity
    region: dilute gas
    T_K: 291-548
    p_max_MPa: ""
    accuracy_pct: 1.25
  - reference: "[18] Kestin, J., Ro, S. T., Wakeham, W. A., Trans. Faraday Soc. 67, 2308 (1971)"
    property: viscosity
    region: dilute gas
    T_K: 296-478
    p_max_MPa: ""
    accuracy_pct: 0.3
  - reference: "[19] Kestin, J., Khalifa, H. E., Wakeham, W. A., J. Chem. Phys. 66, 1132 (1977)"
    property: viscosity
    region: dilute gas
    T_K: 296-478
    p_max_MPa: ""
    accuracy_pct: 0.3
    dataset: bell-2020
  - reference: "[20] Wobser, R., Muller, F., Koll. Beih. 52, 165 (1941)"
    property: viscosity
    region: dilute gas
    T_K: 293-371
    p_max_MPa: ""
    accuracy_pct: 1.5
  - reference: "[9] Huang, E. T. S., Swift, G. W., Kurata, F., AIChE J. 12, 932 (1966)"
    property: viscosity
    region: dense
    T_K: 173-273
    p_max_MPa: 34
    accuracy_pct: 4
    dataset: bell-2020
  - reference: "[12] Baron, J. D., Roof, J. G., Wells, F. W., J. Chem. Eng. Data 4, 283 (1959)"
    property: viscosity
    region: dense
    T_K: 324-408
    p_max_MPa: 54
    accuracy_pct: 5
  - reference: "[29] Starling, K. E., Eakin, B. E., Ellington, R. T., AIChE J. 6, 438 (1960)"
    property: viscosity
    region: dense
    T_K: 89-511
    p_max_MPa: 136
    accuracy_pct: 5
    dataset: bell-2020
  - reference: "[30] Carmichael, L. T., Berry, V. M., Sage, B. H., J. Chem. Eng. Data 9, 411 (1964)"
    property: viscosity
    region: dense
    T_K: 278-478
    p_max_MPa: 34
    accuracy_pct: 5
    dataset: bell-2020
  - reference: "[31] Giddings, J. C., Kao, J. T. F., Kobayashi, R., J. Chem. Phys. 45, 578 (1966)"
    property: viscosity
    region: dense
    T_K: 278-378
    p_max_MPa: 54
    accuracy_pct: 3
    dataset: bell-2020
  - reference: "[17] Lambert, J. D., Cotton, K. J., Pailthorpe, M. W., Proc. Roy. Soc. (London) 231A, 280 (1955)"
    property: conductivity
    region: dilute gas
    T_K: 233-505
    p_max_MPa: ""
    accuracy_pct: 6
  - reference: "[38] Leng, D. E., Comings, E. W., Ind. Eng. Chem. 49, 2042 (1957)"
    property: conductivity
    region: dilute gas
    T_K: 233-505
    p_max_MPa: ""
    accuracy_pct: 6
  - reference: "[39] Ryabtsev N. I., Kazaryan, V. A., Gazov. Prom. 14, 46 (1969)"
    property: conductivity
    region: dilute gas
    T_K: 233-505
    p_max_MPa: ""
    accuracy_pct: 6
  - reference: "[40] Carmichael, L. T., Jacobs, J., Sage, B. H., J. Chem. Eng. Data 13, 40 (1968)"
    property: conductivity
    region: dilute gas
    T_K: 233-505
    p_max_MPa: ""
    accuracy_pct: 6
  - reference: "[42] Mann, W. B., Dickens, B. G., Proc. Roy. Soc. (London) 134A, 77 (1932)"
    property: conductivity
    region: dilute gas
    T_K: 233-505
    p_max_MPa: ""
    accuracy_pct: 6
  - reference: "[43] Senftleben, H., Gladisch, H., Z. Physik. 125, 653 (1949)"
    property: conductivity
    region: dilute gas
    T_K: 233-505
    p_max_MPa: ""
    accuracy_pct: 6
  - reference: "[44] Lenoir, J. M., Arkansas Univ. Eng. Expt. Station, Bull. 18 (1953)"
    property: conductivity
    region: dilute gas
    T_K: 233-505
    p_max_MPa: ""
    accuracy_pct: 6
  - reference: "[45] Johnson, A. J., Huang, C. J., Chem. Eng. 61, 204 (1954)"
    property: conductivity
    region: dilute gas
    T_K: 233-505
    p_max_MPa: ""
    accuracy_pct: 6
  - reference: "[46] Vines, R. G., Bennett, L. A., J. Chem. Phys. 22, 360 (1954)"
    property: conductivity
    region: dilute gas
    T_K: 233-505
    p_max_MPa: ""
    accuracy_pct: 6
  - reference: "[47] Smith, W. J. S., Durbin, L. D., Kobayashi, R., J. Chem. Eng. Data 5, 316 (1960)"
    property: conductivity
    region: dilute gas
    T_K: 233-505
    p_max_MPa: ""
    accuracy_pct: 6
  - reference: "[48] Clifford, A. A., Dickinson, E., Gray, P., J. Chem. Soc. Faraday Trans I 72, 1997 (1976)"
    property: conductivity
    region: dilute gas
    T_K: 233-505
    p_max_MPa: ""
    accuracy_pct: 6
  - reference: "[38] Leng, D. E., Comings, E. W., Ind. Eng. Chem. 49, 2042 (1957)"
    property: conductivity
    region: dense
    T_K: 323-413
    p_max_MPa: 28
    accuracy_pct: 6
  - reference: "[39] Ryabtsev N. I., Kazaryan, V. A., Gazov. Prom. 14, 46 (1969)"
    property: conductivity
    region: dense
    T_K: 212-412
    p_max_MPa: 50
    accuracy_pct: 7
  - reference: "[40] Carmichael, L. T., Jacobs, J., Sage, B. H., J. Chem. Eng. Data 13, 40 (1968)"
    property: conductivity
    region: dense
    T_K: 278-478
    p_max_MPa: 34
    accuracy_pct: 5
  - reference: "[41] Brykov, V. P., Mukhamedzyanov, G. Kh., Usmanov, A. G., J. Eng. Phys. (USSR) 18, 62 (1970)"
    property: conductivity
    region: dense
    T_K: 93-223
    p_max_MPa: saturated liquid
    accuracy_pct: 6
