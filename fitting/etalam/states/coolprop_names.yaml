# The names of CoolProp's fluids (coolprop.org, MIT licence), written by etalam.states.coolprop_names.
version: 8.1.0
fluids:
  1-Butene:
    cas: 106-98-9
    inchi_key: VXNZUUAINFGPBY-UHFFFAOYSA-N
    formula: C_{4}H_{8}
    aliases: [1Butene, 1BUTENE, 1-BUTENE, Butene]
  Acetone:
    cas: 67-64-1
    inchi_key: CSCPPACGZOOCGX-UHFFFAOYSA-N
    formula: C_{3}H_{6}O_{1}
    aliases: [acetone, ACETONE]
  Air:
    cas: AIR.PPF
    inchi_key: N/A
    formula: N/A
    aliases: [air, AIR, R729]
  Ammonia:
    cas: 7664-41-7
    inchi_key: QGZKDVFQNNGYKY-UHFFFAOYSA-N
    formula: H_{3}N_{1}
    aliases: [NH3, ammonia, R717, AMMONIA]
  Argon:
    cas: 7440-37-1
    inchi_key: XKRFYHLGVUSROY-UHFFFAOYSA-N
    formula: Ar_{1}
    aliases: [argon, ARGON, R740, Ar]
  Benzene:
    cas: 71-43-2
    inchi_key: UHOVQNZJYSORNB-UHFFFAOYSA-N
    formula: C_{6}H_{6}
    aliases: [benzene, BENZENE]
  CarbonDioxide:
    cas: 124-38-9
    inchi_key: CURLTUGMZLYLDI-UHFFFAOYSA-N
    formula: C_{1}O_{2}
    aliases: [R744, co2, CO2, carbondioxide, CARBONDIOXIDE]
  CarbonMonoxide:
    cas: 630-08-0
    inchi_key: UGFAIRIUMAVXCW-UHFFFAOYSA-N
    formula: C_{1}O_{1}
    aliases: [CO, CARBONMONOXIDE]
  CarbonylSulfide:
    cas: 463-58-1
    inchi_key: JJWKPURADFRFRB-UHFFFAOYSA-N
    formula: C_{1}O_{1}S_{1}
    aliases: [COS, CARBONYLSULFIDE]
  Chlorine:
    cas: 7782-50-5
    inchi_key: KZBUYRJDOAKODT-UHFFFAOYSA-N
    formula: Cl2
    aliases: [Cl2, CHLORINE]
  CycloHexane:
    cas: 110-82-7
    inchi_key: XDTMQSROBMDMFD-UHFFFAOYSA-N
    formula: C_{6}H_{12}
    aliases: [Cyclohexane, CYCLOHEXANE, CYCLOHEX]
  CycloPropane:
    cas: 75-19-4
    inchi_key: LVZWSLJZHVFIQJ-UHFFFAOYSA-N
    formula: C_{3}H_{6}
    aliases: [cyclopropane, Cyclopropane, CYCLOPROPANE, CYCLOPRO]
  Cyclopentane:
    cas: 287-92-3
    inchi_key: RGSFGYAAUTVSQA-UHFFFAOYSA-N
    formula: C_{5}H_{10}
    aliases: [CycloPentane, cyclopentane, CYCLOPENTANE, CYCLOPEN]
  D4:
    cas: 556-67-2
    inchi_key: HMMGMWAXVFQUOA-UHFFFAOYSA-N
    formula: C_{8}H_{24}O_{4}Si_{4}
    aliases: [Octamethylcyclotetrasiloxane, OCTAMETHYLCYCLOTETRASILOXANE]
  D5:
    cas: 541-02-6
    inchi_key: XMSXQFUHVRWGNA-UHFFFAOYSA-N
    formula: C_{10}H_{30}O_{5}Si_{5}
    aliases: [Decamethylcyclopentasiloxane, DECAMETHYLCYCLOPENTASILOXANE]
  D6:
    cas: 540-97-6
    inchi_key: IUMSDRXLFWAGNT-UHFFFAOYSA-N
    formula: C_{12}H_{36}O_{6}Si_{6}
    aliases: [Dodecamethylcyclohexasiloxane, DODECAMETHYLCYCLOHEXASILOXANE]
  Deuterium:
    cas: 7782-39-0
    inchi_key: UFHFLCQGNIYNRP-VVKOMZTBSA-N
    formula: D_{2}
    aliases: [deuterium, DEUTERIUM, D2]
  Dichloroethane:
    cas: 107-06-2
    inchi_key: WSLDOOZREJYCGB-UHFFFAOYSA-N
    formula: C_{2}Cl_{2}H_{4}
    aliases: [DICHLOROETHANE, '1,2-dichloroethane', '1,2-DICHLOROETHANE']
  DiethylEther:
    cas: 60-29-7
    inchi_key: RTZKZFJDLAIYFH-UHFFFAOYSA-N
    formula: C_{4}H_{10}O_{1}
    aliases: [DEE, DiethylEther]
  DimethylCarbonate:
    cas: 616-38-6
    inchi_key: IEJIGPNLZYLLBP-UHFFFAOYSA-N
    formula: C_{3}H_{6}O_{3}
    aliases: [DMC, dimethylcarbonate, DIMETHYLCARBONATE]
  DimethylEther:
    cas: 115-10-6
    inchi_key: LCGLNKUTAGEVQW-UHFFFAOYSA-N
    formula: C_{2}H_{6}O_{1}
    aliases: [DIMETHYLETHER, DME, RE170]
  Ethane:
    cas: 74-84-0
    inchi_key: OTMSDBZUPAUEDD-UHFFFAOYSA-N
    formula: C_{2}H_{6}
    aliases: [ethane, ETHANE, R170, n-C2H6, C2H6]
  Ethanol:
    cas: 64-17-5
    inchi_key: LFQSCWFLJHTTHZ-UHFFFAOYSA-N
    formula: C_{2}H_{6}O_{1}
    aliases: [C2H6O, ethanol, ETHANOL]
  EthylBenzene:
    cas: 100-41-4
    inchi_key: YNQLUTRBYVCPMQ-UHFFFAOYSA-N
    formula: C_{8}H_{10}
    aliases: [ethylbenzene, ETHYLBENZENE, EBENZENE]
  Ethylene:
    cas: 74-85-1
    inchi_key: VGGSQFUCUMXWEO-UHFFFAOYSA-N
    formula: C_{2}H_{4}
    aliases: [ethylene, ETHYLENE, R1150]
  EthyleneOxide:
    cas: 75-21-8
    inchi_key: IAYPIBMASNFSPL-UHFFFAOYSA-N
    formula: C_{2}H_{4}O_{1}
    aliases: [ETHYLENEOXIDE]
  Fluorine:
    cas: 7782-41-4
    inchi_key: PXGOKWXKJXAPGV-UHFFFAOYSA-N
    formula: F_{2}
    aliases: [fluorine, FLUORINE]
  HFE143m:
    cas: 421-14-7
    inchi_key: JRHMNRMPVRXNOS-UHFFFAOYSA-N
    formula: C_{2}F_{3}H_{3}O_{1}
    aliases: [HFE-143m, HFE143M, HFE-143M, RE143A, RE143a]
  HeavyWater:
    cas: 7789-20-0
    inchi_key: XLYOFNOQVPJJNP-ZSJDYOACSA-N
    formula: D_{2}O_{1}
    aliases: [D2O, HEAVYWATER]
  Helium:
    cas: 7440-59-7
    inchi_key: SWQJXJOGLNCZEY-UHFFFAOYSA-N
    formula: He_{1}
    aliases: [helium, HELIUM, He, R704]
  Hydrogen:
    cas: 1333-74-0
    inchi_key: UFHFLCQGNIYNRP-UHFFFAOYSA-N
    formula: H_{2}
    aliases: [hydrogen, HYDROGEN, H2, R702]
  HydrogenChloride:
    cas: 7647-01-0
    inchi_key: VEXZGXHMUGYJMC-UHFFFAOYSA-N
    formula: Cl_{1}H_{1}
    aliases: [HydrogenChloride, HYDROGENCHLORIDE, HCl, HCL]
  HydrogenSulfide:
    cas: 7783-06-4
    inchi_key: RWSOTUBLDIXVET-UHFFFAOYSA-N
    formula: H_{2}S_{1}
    aliases: [H2S, HYDROGENSULFIDE]
  IsoButane:
    cas: 75-28-5
    inchi_key: NNPPMTNAJDCUHE-UHFFFAOYSA-N
    formula: C_{4}H_{10}
    aliases: [isobutane, Isobutane, ISOBUTANE, R600A, R600a, ISOBUTAN]
  IsoButene:
    cas: 115-11-7
    inchi_key: VQTUBCCKSQIDNK-UHFFFAOYSA-N
    formula: C_{4}H_{8}
    aliases: [Isobutene, ISOBUTENE, IBUTENE]
  Isohexane:
    cas: 107-83-5
    inchi_key: AFABGHUZZDYHJO-UHFFFAOYSA-N
    formula: C_{6}H_{14}
    aliases: [ihexane, ISOHEXANE]
  Isopentane:
    cas: 78-78-4
    inchi_key: QWTDNUCVQCZILF-UHFFFAOYSA-N
    formula: C_{5}H_{12}
    aliases: [ipentane, R601a, ISOPENTANE, IPENTANE]
  Krypton:
    cas: 7439-90-9
    inchi_key: DNNSSWSSYDEUBZ-UHFFFAOYSA-N
    formula: Kr_{1}
    aliases: [krypton, KRYPTON]
  MD2M:
    cas: 141-62-8
    inchi_key: YFCGDEUVHLPRCZ-UHFFFAOYSA-N
    formula: C_{10}H_{30}O_{3}Si_{4}
    aliases: [Decamethyltetrasiloxane, DECAMETHYLTETRASILOXANE]
  MD3M:
    cas: 141-63-9
    inchi_key: FBZANXDWQAVSTQ-UHFFFAOYSA-N
    formula: C_{12}H_{36}O_{4}Si_{5}
    aliases: [Dodecamethylpentasiloxane, DODECAMETHYLPENTASILOXANE]
  MD4M:
    cas: 107-52-8
    inchi_key: ADANNTOYRVPQLJ-UHFFFAOYSA-N
    formula: C_{14}H_{42}O_{5}Si_{6}
    aliases: [Tetradecamethylhexasiloxane, TETRADECAMETHYLHEXASILOXANE]
  MDM:
    cas: 107-51-7
    inchi_key: CXQXSVUQTKDNFP-UHFFFAOYSA-N
    formula: C_{8}H_{24}O_{2}Si_{3}
    aliases: [Octamethyltrisiloxane, OCTAMETHYLTRISILOXANE]
  MM:
    cas: 107-46-0
    inchi_key: UQEAIHBTYFGYIE-UHFFFAOYSA-N
    formula: C_{6}H_{18}O_{1}Si_{2}
    aliases: [Hexamethyldisiloxane, HEXAMETHYLDISILOXANE]
  Methane:
    cas: 74-82-8
    inchi_key: VNWKTOKETHGBQD-UHFFFAOYSA-N
    formula: C_{1}H_{4}
    aliases: [CH4, methane, METHANE, R50, n-C1H4]
  Methanol:
    cas: 67-56-1
    inchi_key: OKKJLVBELUTLKV-UHFFFAOYSA-N
    formula: C_{1}H_{4}O_{1}
    aliases: [methanol, METHANOL]
  MethylLinoleate:
    cas: 112-63-0
    inchi_key: WTTJVINHCBCLGX-NQLNTKRDSA-N
    formula: C_{19}H_{34}O_{2}
    aliases: [METHYLLINOLEATE, MLINOLEA]
  MethylLinolenate:
    cas: 301-00-8
    inchi_key: DVWSXZIHSUZZKJ-YSTUJMKBSA-N
    formula: C_{19}H_{32}O_{2}
    aliases: [METHYLLINOLENATE, MLINOLEN]
  MethylOleate:
    cas: 112-62-9
    inchi_key: QYDYPVFESGNLHU-KHPPLWFESA-N
    formula: C_{19}H_{36}O_{2}
    aliases: [METHYLOLEATE, MOLEATE]
  MethylPalmitate:
    cas: 112-39-0
    inchi_key: FLIACVVOZYBSBS-UHFFFAOYSA-N
    formula: C_{17}H_{34}O_{2}
    aliases: [METHYLPALMITATE, MPALMITA]
  MethylStearate:
    cas: 112-61-8
    inchi_key: HPEUJPJOZXNMSJ-UHFFFAOYSA-N
    formula: C_{19}H_{38}O_{2}
    aliases: [METHYLSTEARATE, MSTEARAT]
  Neon:
    cas: 7440-01-9
    inchi_key: GKAOGPIIYCISHV-UHFFFAOYSA-N
    formula: Ne_{1}
    aliases: [neon, NEON, R720]
  Neopentane:
    cas: 463-82-1
    inchi_key: CRSOQBOWXPBRES-UHFFFAOYSA-N
    formula: C_{5}H_{12}
    aliases: [neopentn, NEOPENTANE]
  Nitrogen:
    cas: 7727-37-9
    inchi_key: IJGRMHOSHXDMSA-UHFFFAOYSA-N
    formula: N_{2}
    aliases: [nitrogen, NITROGEN, N2, R728]
  NitrousOxide:
    cas: 10024-97-2
    inchi_key: GQPLMRYTRLFLPF-UHFFFAOYSA-N
    formula: N_{2}O_{1}
    aliases: [N2O, NITROUSOXIDE]
  Novec649:
    cas: 756-13-8
    inchi_key: RMLFHPWPTXWZNJ-UHFFFAOYSA-N
    formula: C_{6}F_{12}O_{1}
    aliases: [Novec1230, NOVEC649]
  OrthoDeuterium:
    cas: 7782-39-0o
    inchi_key: N/A
    formula: N/A
    aliases: [orthodeuterium, ORTHODEUTERIUM]
  OrthoHydrogen:
    cas: 1333-74-0o
    inchi_key: N/A
    formula: N/A
    aliases: [Orthohydrogen, orthohydrogen, ORTHOHYDROGEN, ORTHOHYD]
  Oxygen:
    cas: 7782-44-7
    inchi_key: MYMOFIZGZYHOMD-UHFFFAOYSA-N
    formula: O_{2}
    aliases: [oxygen, OXYGEN, O2, R732]
  ParaDeuterium:
    cas: 7782-39-0p
    inchi_key: N/A
    formula: N/A
    aliases: [paradeuterium, PARADEUTERIUM]
  ParaHydrogen:
    cas: 1333-74-0p
    inchi_key: N/A
    formula: N/A
    aliases: [Parahydrogen, parahydrogen, PARAHYDROGEN, PARAHYD]
  Propylene:
    cas: 115-07-1
    inchi_key: QQONPFPTGQHPMA-UHFFFAOYSA-N
    formula: C_{3}H_{6}
    aliases: [propylene, PROPYLENE, PROPYLEN, R1270]
  PropyleneGlycol:
    cas: 57-55-6
    inchi_key: DNIAPMSPPWPWGF-UHFFFAOYSA-N
    formula: C_{3}H_{8}O_{2}
    aliases: ['1,2-Propanediol', PROPYLENEGLYCOL, PGLYCOL, PG]
  Propyne:
    cas: 74-99-7
    inchi_key: MWWATHDPGQKSAR-UHFFFAOYSA-N
    formula: C_{3}H_{4}
    aliases: [propyne, PROPYNE]
  R11:
    cas: 75-69-4
    inchi_key: CYRMSUTZVYGINF-UHFFFAOYSA-N
    formula: C_{1}Cl_{3}F_{1}
    aliases: []
  R1123:
    cas: 359-11-5
    inchi_key: MIZLGWKEZAPEFJ-UHFFFAOYSA-N
    formula: C2HF3
    aliases: [R1123, Trifluoroethylene, TRIFLUOROETHYLENE, HFO1123]
  R113:
    cas: 76-13-1
    inchi_key: AJDIZQLSFPQPEY-UHFFFAOYSA-N
    formula: C_{2}Cl_{3}F_{3}
    aliases: []
  R1130(E):
    cas: 156-60-5
    inchi_key: KFUSEUYYWQURPO-OWOJBTEDSA-N
    formula: ClCH=CHCl (trans)
    aliases: ['trans-1,2-dichloroethene', trans-12-dichloroethene, R1130E, R-1130(E)]
  R1132(E):
    cas: 1630-78-0
    inchi_key: WFLOTYSKFUPZQB-OWOJBTEDSA-N
    formula: CHF=CHF (trans)
    aliases: ['trans-1,2-difluoroethene', R1132E, R-1132E, R-1132(E)]
  R1132a:
    cas: 75-38-7
    inchi_key: BQCIDUSAKPWEOX-UHFFFAOYSA-N
    formula: CH2=CF2
    aliases: [R1132A, R-1132a, R-1132A, HFO-1132a, VinylideneFluoride, '1,1-difluoroethene']
  R114:
    cas: 76-14-2
    inchi_key: DDMOUSALMHHKOS-UHFFFAOYSA-N
    formula: C_{2}Cl_{2}F_{4}
    aliases: []
  R115:
    cas: 76-15-3
    inchi_key: RFCAUADVODFSLZ-UHFFFAOYSA-N
    formula: C_{2}F_{5}Cl_{1}
    aliases: []
  R116:
    cas: 76-16-4
    inchi_key: WMIYKQLTONQJES-UHFFFAOYSA-N
    formula: C_{2}F_{6}
    aliases: []
  R12:
    cas: 75-71-8
    inchi_key: PXBRQCKWGAHEHS-UHFFFAOYSA-N
    formula: C_{1}Cl_{2}F_{2}
    aliases: []
  R1224YDZ:
    cas: 111512-60-8
    inchi_key: GDPWRLVSJWKGPJ-UPHRSURJSA-N
    formula: CF3CF=CHCl (cis)
    aliases: []
  R123:
    cas: 306-83-2
    inchi_key: OHMHBGPWCHTMQE-UHFFFAOYSA-N
    formula: C_{2}Cl_{2}F_{3}H_{1}
    aliases: []
  R1233zd(E):
    cas: 102687-65-0
    inchi_key: LDTMPQQAWUMPKS-OWOJBTEDSA-N
    formula: CF3CH=CHCl
    aliases: [R-1233zd(E), R1233zdE, R1233ZDE, 'TRANS-1-CHLORO-3,3,3-TRIFLUOROPROPENE']
  R1234yf:
    cas: 754-12-1
    inchi_key: FXRLMCRCYDHQFW-UHFFFAOYSA-N
    formula: C_{3}F_{4}H_{2}
    aliases: [R1234YF]
  R1234ze(E):
    cas: 29118-24-9
    inchi_key: CDOOAUSHHFGWSA-OWOJBTEDSA-N
    formula: C_{3}F_{4}H_{2}
    aliases: [R1234ZE, R1234ZEE, R1234zeE, R1234ZE(E)]
  R1234ze(Z):
    cas: 29118-25-0
    inchi_key: CDOOAUSHHFGWSA-UPHRSURJSA-N
    formula: C_{3}F_{4}H_{2}
    aliases: [R1234ZE(Z), R1234ZEZ]
  R124:
    cas: 2837-89-0
    inchi_key: BOUGCJDAQLKBQH-UHFFFAOYSA-N
    formula: C_{2}Cl_{1}F_{4}H_{1}
    aliases: []
  R1243zf:
    cas: 677-21-4
    inchi_key: FDMFUZHCIRHGRG-UHFFFAOYSA-N
    formula: C_{3}F_{3}H_{3}
    aliases: [R1243ZF, R-1243zf, '3,3,3-trifluoroprop-1-ene']
  R125:
    cas: 354-33-6
    inchi_key: GTLACDSXYULKMZ-UHFFFAOYSA-N
    formula: C_{2}F_{5}H_{1}
    aliases: []
  R13:
    cas: 75-72-9
    inchi_key: AFYPFACVUDMOHA-UHFFFAOYSA-N
    formula: C_{1}Cl_{1}F_{3}
    aliases: []
  R1336mzz(E):
    cas: 66711-86-2
    inchi_key: NLOLSXYRJFEOTA-OWOJBTEDSA-N
    formula: C_{4}H_{2}F_{6}
    aliases: ['(E)-1,1,1,4,4,4-HEXAFLUORO-2-BUTENE', r1336mzz(e), R1336mzz(E), '(E)-1,1,1,4,4,4-Hexafluoro-2-butene',
      R1336MZZ(E), '(e)-1,1,1,4,4,4-hexafluoro-2-butene', R1336MZZE]
  R1336mzz(Z):
    cas: 692-49-9
    inchi_key: NLOLSXYRJFEOTA-UPHRSURJSA-N
    formula: C4H2F6
    aliases: [R1336MZZZ, R1336mzz(Z), HFO-1336mzz-Z, 'cis-1,1,1,4,4,4-Hexafluoro-2-butene']
  R134a:
    cas: 811-97-2
    inchi_key: LVGUZGTVOIAKKC-UHFFFAOYSA-N
    formula: C_{2}F_{4}H_{2}
    aliases: [R134A]
  R13I1:
    cas: 2314-97-8
    inchi_key: VPAYJEUHKVESSD-UHFFFAOYSA-N
    formula: C_{1}F_{3}I_{1}
    aliases: [CF3I]
  R14:
    cas: 75-73-0
    inchi_key: TXEYQDLBPFQVAA-UHFFFAOYSA-N
    formula: C_{1}F_{4}
    aliases: []
  R141b:
    cas: 1717-00-6
    inchi_key: FRCHKSNAZZFGCA-UHFFFAOYSA-N
    formula: C_{2}Cl_{2}F_{1}H_{3}
    aliases: [R141B]
  R142b:
    cas: 75-68-3
    inchi_key: BHNZEZWIUMJCGF-UHFFFAOYSA-N
    formula: C_{2}Cl_{1}F_{2}H_{3}
    aliases: [R142B]
  R143a:
    cas: 420-46-2
    inchi_key: UJPMYEOUBPIPHQ-UHFFFAOYSA-N
    formula: C_{2}F_{3}H_{3}
    aliases: [R143A]
  R152A:
    cas: 75-37-6
    inchi_key: NPNPZTNLOVBDOC-UHFFFAOYSA-N
    formula: C_{2}F_{2}H_{4}
    aliases: [R152a]
  R161:
    cas: 353-36-6
    inchi_key: UHCBBWUQDAVSMS-UHFFFAOYSA-N
    formula: C_{2}F_{1}H_{5}
    aliases: [Fluoroethane, FLUOROETHANE]
  R21:
    cas: 75-43-4
    inchi_key: UMNKXPULIDJLSU-UHFFFAOYSA-N
    formula: C_{1}Cl_{2}F_{1}H_{1}
    aliases: []
  R218:
    cas: 76-19-7
    inchi_key: QYSGYZVSCZSLHT-UHFFFAOYSA-N
    formula: C_{3}F_{8}
    aliases: []
  R22:
    cas: 75-45-6
    inchi_key: VOPWNXZWBYDODV-UHFFFAOYSA-N
    formula: C_{1}Cl_{1}F_{2}H_{1}
    aliases: []
  R227EA:
    cas: 431-89-0
    inchi_key: YFMFNYKEUDLDTL-UHFFFAOYSA-N
    formula: C_{3}F_{7}H_{1}
    aliases: [R227ea]
  R23:
    cas: 75-46-7
    inchi_key: XPDWGBQVDMORPB-UHFFFAOYSA-N
    formula: C_{1}F_{3}H_{1}
    aliases: []
  R236EA:
    cas: 431-63-0
    inchi_key: FYIRUPZTYPILDH-UHFFFAOYSA-N
    formula: C_{3}F_{6}H_{2}
    aliases: [R236ea]
  R236FA:
    cas: 690-39-1
    inchi_key: NSGXIBWMJZWTPY-UHFFFAOYSA-N
    formula: C_{3}F_{6}H_{2}
    aliases: [R236fa]
  R245ca:
    cas: 679-86-7
    inchi_key: AWTOFSDLNREIFS-UHFFFAOYSA-N
    formula: C_{3}F_{5}H_{3}
    aliases: [R245CA]
  R245fa:
    cas: 460-73-1
    inchi_key: MSSNHSVIGIHOJA-UHFFFAOYSA-N
    formula: C_{3}F_{5}H_{3}
    aliases: [R245FA]
  R32:
    cas: 75-10-5
    inchi_key: RWRIWBAIICGTTQ-UHFFFAOYSA-N
    formula: C_{1}F_{2}H_{2}
    aliases: []
  R365MFC:
    cas: 406-58-6
    inchi_key: WZLFPVPRZGTCKP-UHFFFAOYSA-N
    formula: C_{4}F_{5}H_{5}
    aliases: [R365mfc]
  R40:
    cas: 74-87-3
    inchi_key: NEHMKBQYUWJMIP-UHFFFAOYSA-N
    formula: C_{1}Cl_{1}H_{3}
    aliases: [MethylChloride]
  R404A:
    cas: R404A.PPF
    inchi_key: N/A
    formula: N/A
    aliases: [R404a]
  R407C:
    cas: R407C.PPF
    inchi_key: N/A
    formula: N/A
    aliases: [R407c]
  R41:
    cas: 593-53-3
    inchi_key: NBVXSUQYWXRMNV-UHFFFAOYSA-N
    formula: C_{1}F_{1}H_{3}
    aliases: []
  R410A:
    cas: R410A.PPF
    inchi_key: N/A
    formula: N/A
    aliases: [R410a]
  R507A:
    cas: R507A.PPF
    inchi_key: N/A
    formula: N/A
    aliases: [R507a]
  RC318:
    cas: 115-25-3
    inchi_key: BCCOBQSFUDVTJQ-UHFFFAOYSA-N
    formula: C_{4}F_{8}
    aliases: []
  SES36:
    cas: SES36.ppf
    inchi_key: N/A
    formula: N/A
    aliases: []
  SulfurDioxide:
    cas: 7446-09-5
    inchi_key: RAHZWNYVWXNFOC-UHFFFAOYSA-N
    formula: O_{2}S_{1}
    aliases: [SO2, SULFURDIOXIDE]
  SulfurHexafluoride:
    cas: 2551-62-4
    inchi_key: SFZCNBIFKDRMGX-UHFFFAOYSA-N
    formula: F_{6}S_{1}
    aliases: [SULFURHEXAFLUORIDE, SF6]
  Tetrahydrofuran:
    cas: 109-99-9
    inchi_key: WYURNTSHIVDZCO-UHFFFAOYSA-N
    formula: C4H8O
    aliases: [THF, Tetrahydrofuran, TETRAHYDROFURAN]
  Toluene:
    cas: 108-88-3
    inchi_key: YXFVVABEGXRONW-UHFFFAOYSA-N
    formula: C_{7}H_{8}
    aliases: [toluene, TOLUENE]
  VinylChloride:
    cas: 75-01-4
    inchi_key: BZHJMEDXRYGGRV-UHFFFAOYSA-N
    formula: C2H3Cl
    aliases: [Chloroethene, VINYLCHLORIDE, VinylChloride]
  Water:
    cas: 7732-18-5
    inchi_key: XLYOFNOQVPJJNP-UHFFFAOYSA-N
    formula: H_{2}O_{1}
    aliases: [water, WATER, H2O, h2o, R718]
  Xenon:
    cas: 7440-63-3
    inchi_key: FHNFHKCVQCLJFQ-UHFFFAOYSA-N
    formula: Xe_{1}
    aliases: [Xe, xenon, XENON]
  cis-2-Butene:
    cas: 590-18-1
    inchi_key: IAQRGUVFOMOMEM-ARJAWSKDSA-N
    formula: C_{4}H_{8}
    aliases: [Cis-2-Butene, CIS-2-BUTENE, C2BUTENE]
  m-Xylene:
    cas: 108-38-3
    inchi_key: IVSZLXZYQVIEFR-UHFFFAOYSA-N
    formula: C_{8}H_{10}
    aliases: [mXylene, m-xylene, M-XYLENE, MC8H10]
  n-Butane:
    cas: 106-97-8
    inchi_key: IJDNQMDRQITEOD-UHFFFAOYSA-N
    formula: C_{4}H_{10}
    aliases: [nButane, butane, Butane, BUTANE, N-BUTANE, R600, NC4H10, n-C4H10]
  n-Decane:
    cas: 124-18-5
    inchi_key: DIOQZVSQGTUSAI-UHFFFAOYSA-N
    formula: C_{10}H_{22}
    aliases: [Decane, decane, DECANE, N-DECANE, NC10H22, n-C10H22]
  n-Dodecane:
    cas: 112-40-3
    inchi_key: SNRUBQQJIBEYMU-UHFFFAOYSA-N
    formula: C_{12}H_{26}
    aliases: [nDodecane, Dodecane, DODECANE, N-DODECANE, C12, NC12H26, n-C12H26]
  n-Heptane:
    cas: 142-82-5
    inchi_key: IMNFDUFMRHMDMM-UHFFFAOYSA-N
    formula: C_{7}H_{16}
    aliases: [nHeptane, Heptane, HEPTANE, N-HEPTANE, NC7H16, n-C7H16]
  n-Hexane:
    cas: 110-54-3
    inchi_key: VLKZOEOYAKHREP-UHFFFAOYSA-N
    formula: C_{6}H_{14}
    aliases: [nHexane, Hexane, HEXANE, N-HEXANE, NC6H14, n-C6H14]
  n-Nonane:
    cas: 111-84-2
    inchi_key: BKIMMITUMNQMOS-UHFFFAOYSA-N
    formula: C_{9}H_{20}
    aliases: [nonane, Nonane, NONANE, N-NONANE, NC9H20, n-C9H20]
  n-Octane:
    cas: 111-65-9
    inchi_key: TVMXDCGIABBOFY-UHFFFAOYSA-N
    formula: C_{8}H_{18}
    aliases: [nOctane, Octane, OCTANE, N-OCTANE, NC8H18, n-C8H18]
  n-Pentane:
    cas: 109-66-0
    inchi_key: OFBQJSOFQDEBGM-UHFFFAOYSA-N
    formula: C_{5}H_{12}
    aliases: [nPentane, Pentane, PENTANE, N-PENTANE, R601, NC5H12, n-C5H12]
  n-Perfluorobutane:
    cas: 355-25-9
    inchi_key: KAVGMUDTWQVPDF-UHFFFAOYSA-N
    formula: C4F10
    aliases: [C4F10, n-Perfluorobutane]
  n-Perfluorohexane:
    cas: 355-42-0
    inchi_key: ZJIJAJXFLBMLCK-UHFFFAOYSA-N
    formula: C6F14
    aliases: [C6F14, n-Perfluorohexane]
  n-Perfluoropentane:
    cas: 678-26-2
    inchi_key: NJCBUSHGCBERSK-UHFFFAOYSA-N
    formula: C5F12
    aliases: [C5F12, n-Perfluoropentane]
  n-Propane:
    cas: 74-98-6
    inchi_key: ATUOYWHBWRKTHZ-UHFFFAOYSA-N
    formula: C_{3}H_{8}
    aliases: [Propane, propane, R290, C3H8, PROPANE, N-PROPANE, NC3H8, n-C3H8]
  n-Undecane:
    cas: 1120-21-4
    inchi_key: RSJKGSCJYJTIGS-UHFFFAOYSA-N
    formula: C_{11}H_{24}
    aliases: [Undecane, UNDECANE, N-UNDECANE, C11, NC11H24, n-C11H24]
  o-Xylene:
    cas: 95-47-6
    inchi_key: CTQNGGLPUBDAKN-UHFFFAOYSA-N
    formula: C_{8}H_{10}
    aliases: [oXylene, o-xylene, O-XYLENE, OC8H10]
  p-Xylene:
    cas: 106-42-3
    inchi_key: URLKBWYHVLBVBO-UHFFFAOYSA-N
    formula: C_{8}H_{10}
    aliases: [pXylene, p-xylene, P-XYLENE, PC8H10]
  trans-2-Butene:
    cas: 624-64-6
    inchi_key: IAQRGUVFOMOMEM-ONEGZZNKSA-N
    formula: C_{4}H_{8}
    aliases: [Trans-2-Butene, TRANS-2-BUTENE, T2BUTENE]
