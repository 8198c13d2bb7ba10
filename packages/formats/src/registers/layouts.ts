import { message } from "@gripboard/contract";
import { ADDRESS_NAMES, layoutOf } from "../tables/layout.ts";

const PHONE = "phone phonenumber telephone mobile tel telefoon telefoonnummer mobiel gsm";
const NAME = "name naam";
const DEPARTMENT = "department departmentcode afdeling afdelingscode korps organisatie";
const BORDER_CODE =
  "code statcode gebiedscode buurtcode bucode wijkcode wkcode gemeentecode gmcode provinciecode pvcode vrcode";
const BORDER_NAME = `${NAME} statnaam gebiedsnaam buurtnaam bunaam wijknaam wknaam gemeentenaam gmnaam provincienaam pvnaam`;
const BOUNDARY = "boundary boundarywkt grenswkt grens wkt geometry geom thegeom geometrie polygon";

/** A register is a list that an organisation keeps in its own systems. These are the columns of each kind. */
export const REGISTERS = {
  divisions: layoutOf({
    names: {
      name: `${BORDER_NAME} division gebied`,
      code: BORDER_CODE,
      parent: "parent parentcode parentname ouder bovenliggend bovenliggendgebied valtonder liesunder",
      boundary: BOUNDARY,
    },
    example: "code,name,parent",
    missingColumn: (has) => !has("name") && message("column-name"),
  }),
  regions: layoutOf({
    names: {
      name: `${BORDER_NAME} region regio regionaam`,
      code: `${BORDER_CODE} regiocode`,
      label: "label menulabel labelinthemenu labelinhetmenu",
      boundary: BOUNDARY,
      radiusM: "radiusm straalm radius straal",
      radiusKm: "radiuskm straalkm",
      division: "division gebied bestuurlijkgebied",
      members: "members regions leden regios",
    },
    hasPosition: true,
    example: "name,lat,lon,radius_m",
    missingColumn: (has) => !has("name") && message("column-name"),
  }),
  departments: layoutOf({
    names: {
      code: "code departmentcode afdelingscode",
      name: `${NAME} department afdeling afdelingsnaam kazernenaam standplaats`,
      service: "service dienst discipline",
      safetyRegion: "safetyregion veiligheidsregio",
      ...ADDRESS_NAMES,
      division: "division gebied bestuurlijkgebied",
    },
    hasPosition: true,
    example: "code,name,service",
    missingColumn: (has) => !has("name") && !has("code") && message("column-name-or-code"),
  }),
  vehicles: layoutOf({
    names: {
      code: "code vehiclecode voertuigcode voertuignummer vehicle voertuig kenteken licenseplate nummer number",
      type: "type vehicletype voertuigtype soort voertuigsoort",
      department: DEPARTMENT,
    },
    example: "code,type,department",
    missingColumn: (has) => !has("code") && message("column-code"),
  }),
  teams: layoutOf({
    names: {
      callSign: `callsign roepnummer roepnaam team eenheid ${NAME} code`,
      type: "type teamtype eenheidstype soort",
      department: DEPARTMENT,
      station: "station homestation kazerne post standplaats",
      vehicle: "vehicle vehiclecode voertuig voertuigcode voertuignummer",
      memberCount: "membercount members size crewsize crew bezetting aantal aantalleden leden",
      leastCrew: "leastcrew minimumcrew mincrew minimumbezetting minimalebezetting",
    },
    hasPosition: true,
    example: "call sign,type,station",
    missingColumn: (has) => !has("callSign") && message("column-call-sign"),
  }),
  users: layoutOf({
    names: {
      username: "username gebruikersnaam login inlognaam account user gebruiker email",
      name: `${NAME} fullname volledigenaam`,
      role: "role rol",
      department: DEPARTMENT,
      employeeCode: "employeecode employeenumber personeelsnummer personeelscode medewerkercode medewerkernummer",
      password: "password wachtwoord firstpassword eerstewachtwoord",
      phone: PHONE,
    },
    example: "username,name,role",
    missingColumn: (has) => !has("username") && message("column-username"),
  }),
  rosters: layoutOf({
    names: {
      username: `username gebruikersnaam user gebruiker employeecode personeelsnummer person persoon medewerker ${NAME}`,
      team: "team callsign eenheid roepnummer ploeg",
      phone: PHONE,
      qualifications: "qualifications qualification skills kwalificaties kwalificatie bekwaamheden",
      function: "function functie piket piketfunctie",
      from: "from start starts begin van vanaf",
      to: "to until end ends tot einde eind",
      deputy: "deputy backup vervanger plaatsvervanger achterwacht",
      region: "region regio",
    },
    example: "user,function,from,to,deputy",
    missingColumn: (has) => !has("username") && message("column-username"),
  }),
  persons: layoutOf({
    names: {
      name: `fullname volledigenaam ${NAME} surname lastname familyname achternaam residentname naambewoner naamclient resident bewoner client patient`,
      firstName: "firstname givenname initials voornaam roepnaam voorletters",
      infix: "tussenvoegsel tussenvoegsels voorvoegsel",
      room: "room roomnumber roomno apartment flat place kamer kamernummer kamernr appartement plaats",
      tag: "tag tagnumber wristband polsbandje slachtoffernummer gewondenkaart",
    },
    example: "name,room",
    missingColumn: (has) => !has("name") && message("column-name"),
  }),
};

export type RegisterKind = Exclude<keyof typeof REGISTERS, "persons">;
