export const DUTCH_REASONS = new Map([
  ["Lies before its start", "Ligt voor het begin"],
  ["Must lie after its start", "Moet na het begin liggen"],
  ["Lies in the future", "Ligt in de toekomst"],
  ["Lies before `from`", "Het einde ligt voor het begin"],
  ["A region needs a label to stand in the menu", "Een regio heeft een label nodig om in het menu te staan"],
  [
    "An address of tiles has {z}, {x} and {y} in it. For a WMS, name its layers",
    "In een adres van tegels staan {z}, {x} en {y}. Noem voor een WMS de lagen",
  ],
  ["Say why", "Geef een reden"],
  ["Give at least one count", "Vul minstens één aantal in"],
  ["Give at least one reading", "Vul minstens één waarde in"],
  ["Name at least one department", "Kies minstens één afdeling"],
  ["Encloses no area", "De omtrek omsluit geen gebied"],
  [
    "Crosses itself more than 100 times. Draw it again",
    "De omtrek kruist zichzelf meer dan 100 keer. Teken hem opnieuw",
  ],
  ["That team's position isn't known for that time", "De positie van die eenheid is voor die tijd niet bekend"],
]);
