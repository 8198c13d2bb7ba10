import { type Point, point, points } from "../geometry/point.ts";
import type { Ring } from "../geometry/ring.ts";
import type { Tags } from "../osm-xml.ts";

export type Landmark = {
  readonly street: string;
  /** The landmark takes the free plot on its street that is nearest to this point. */
  readonly near: Point;
  /** The floor plan has x along the facade from its middle, and y away from the road. */
  readonly floorPlan: Ring;
  readonly tags: Tags;
  readonly houseNumber?: number;
};

const HALL = points("-22,0 22,0 22,28 -22,28");
const GARAGE = points("-20,0 20,0 20,16 4,16 4,26 -20,26");
const COURTYARD = points("-30,0 30,0 30,36 17,36 17,13 -17,13 -17,36 -30,36");
const WINGED = points("-28,0 28,0 28,13 -12,13 -12,34 -28,34");
const CHURCH = points(
  "-30,8 -22,8 -22,4 8,4 8,0 19,0 19,6 28,6 33,13 28,20 19,20 19,26 8,26 8,22 -22,22 -22,18 -30,18",
);
const OCTAGON = points("-2.5,0 2.5,0 6,3.5 6,8.5 2.5,12 -2.5,12 -6,8.5 -6,3.5");
const COMB = points("-75,0 75,0 75,85 52,85 52,32 12,32 12,95 -12,95 -12,32 -52,32 -52,85 -75,85");
const PLANT = points("-55,0 55,0 55,40 20,40 20,70 -55,70");
const CONCOURSE = points("-36,0 36,0 36,16 -36,16");

function landmarkType(floorPlan: Ring, tags: Tags): (name: string, street: string, near: string) => Landmark {
  return (name, street, near) => ({ street, near: point(near), floorPlan, tags: { building: "yes", ...tags, name } });
}

const fireStation = landmarkType(GARAGE, { amenity: "fire_station" });
const police = landmarkType(WINGED, { amenity: "police" });
const ambulancePost = landmarkType(GARAGE, { emergency: "ambulance_station" });
const hospital = landmarkType(COMB, { building: "hospital", amenity: "hospital", emergency: "yes" });
const school = landmarkType(WINGED, { building: "school", amenity: "school" });
const careHome = landmarkType(COURTYARD, { amenity: "nursing_home" });
const church = landmarkType(CHURCH, { building: "church", amenity: "place_of_worship", religion: "christian" });
const townHall = landmarkType(HALL, { building: "civic", amenity: "townhall" });
const theatre = landmarkType(HALL, { amenity: "theatre" });
const supermarket = landmarkType(HALL, { building: "retail", shop: "supermarket" });
const pool = landmarkType(GARAGE, { leisure: "sports_centre", sport: "swimming" });
const sportsHall = landmarkType(HALL, { leisure: "sports_centre" });
const mill = landmarkType(OCTAGON, { man_made: "windmill" });
const works = landmarkType(PLANT, { building: "industrial", man_made: "works" });
const stationHall = landmarkType(CONCOURSE, { building: "train_station" });

export const LANDMARKS: readonly Landmark[] = [
  fireStation("Kazerne Centrum", "Stationsweg", "-520,620"),
  fireStation("Kazerne Noord", "Oosterweg", "1050,910"),
  fireStation("Kazerne Zuid", "Thorbeckelaan", "-900,-780"),
  fireStation("Kazerne Haven", "Dokweg", "1400,-870"),
  police("Politiebureau Centrum", "Oostsingel", "300,420"),
  police("Politiebureau Zuid", "Zuiderweg", "20,-740"),
  ambulancePost("Ambulancepost West", "Westerweg", "-1480,230"),
  ambulancePost("Ambulancepost Noord", "Parklaan", "560,1060"),
  ambulancePost("Ambulancepost Zuid", "Europalaan", "620,-550"),
  hospital("Oefeland Ziekenhuis", "Ziekenhuislaan", "-1400,400"),
  school("Basisschool De Regenboog", "Parklaan", "-700,1110"),
  school("Basisschool Het Palet", "Oranjesingel", "720,370"),
  school("Basisschool De Korenaar", "Akkerdreef", "-480,-1120"),
  school("Basisschool De Boomhut", "Bomendreef", "700,-950"),
  school("Basisschool De Sterrenkijker", "Melkweg", "700,1790"),
  school("Oefendams Lyceum", "Thorbeckelaan", "-990,400"),
  careHome("Zorgcentrum Singelhof", "Westsingel", "-580,300"),
  careHome("Woonzorgcentrum De Oever", "Europalaan", "-350,-730"),
  careHome("Verpleeghuis Rozenhof", "Parklaan", "80,1050"),
  church("Grote Kerk", "Markt", "-100,-80"),
  church("Dorpskerk", "Kerkpad", "-2420,470"),
  church("Zuiderkerk", "Zuiderweg", "-100,-560"),
  townHall("Stadhuis", "Markt", "-90,40"),
  theatre("Theater De Generale", "Stationsstraat", "-70,560"),
  supermarket("Supermarkt De Proeftuin", "Europalaan", "120,-800"),
  supermarket("Supermarkt Het Mandje", "Noorderweg", "-300,1050"),
  pool("Zwembad De Proefduik", "Oosterdijk", "1480,260"),
  sportsHall("Sporthal De Warming-up", "Zuiderdijk", "-1100,-400"),
  mill("Molen De Goede Hoop", "Westvest", "-450,190"),
  mill("Poldermolen De Eersteling", "Molenweg", "-2330,-200"),
  stationHall("Stationsgebouw", "Stationsweg", "-100,665"),
  { ...works("Koelhuis De Proefpool", "Havenweg", "1100,-480"), houseNumber: 12 },
  works("Chemische Fabriek Fictochem", "Havenweg", "1540,-250"),
];
