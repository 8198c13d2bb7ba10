import type { Language } from "./language.ts";

export const es: Language = {
  streetTypes: [
    "calle c cl cll",
    "avenida av avd avda",
    "plaza pl pza plza",
    "paseo po pso",
    "carretera ctra crta",
    "carrera cra kr",
    "camino cno cmno",
    "ronda rda",
    "travesia trav trva",
    "glorieta gta",
    "pasaje pje psje",
  ],
  streetEndings: [],
  titles: ["san s", "santa sta", "santo sto", "doctor dr", "general gral", "don d", "dona dna", "presidente pdte"],
  abbreviations: ["nuestra ntra", "senora sra", "francisco fco", "urbanizacion urb", "poligono pol"],
  ordinals: "primera segunda tercera cuarta quinta sexta septima octava novena decima".split(" "),
  ordinalEndings: "o a ra da",
  respellings: [],
  silentWords: "el la los las de del al a en n no num numero pk espana mexico",
  fillers:
    "frente enfrente junto cerca lado detras delante altura entrada izquierda izq izda derecha dcha der bajo atico",
  unitWords: "piso planta puerta pta escalera esc apartamento apto depto bloque",
  numberSuffixes: "bis",
  crossingWords: "y con esquina esq cruce",
  exitWords: "salida",
  left: "izquierda",
  right: "derecha",
};
