export type NameTheme = {
  readonly stems: readonly string[];
  readonly endings: readonly string[];
  /** Alleys and courts get this ending. */
  readonly shortEnding: string;
};

function theme(endings: string, shortEnding: string, stems: string): NameTheme {
  return { stems: stems.trim().split(/,\s+/), endings: endings.split(" "), shortEnding };
}

export const TRADES = theme(
  "straat dwarsstraat",
  "steeg",
  `Kerk, Klooster, Gasthuis, Begijnen, Brouwers, Bakker, Smeden, Kuipers, Wevers, Looiers, Vlees, Vis, Boter, Koren,
  Waag, Munt, Doelen, Schutters, Weeshuis, Minderbroeders, Ridder, Heren, Nieuw, Peper, Zout, Turf, Kaarsenmakers,
  Zadelmakers, Touwslagers, Volders, Ververs, Mandenmakers, Hoefijzer, Ketel, Spinhuis, Pelgrim, Kapel, Toren, Put, Pomp`,
);

export const HOUSE_OF_ORANGE = theme(
  "straat laan weg pad",
  "hof",
  `Oranje, Nassau, Wilhelmina, Emma, Juliana, Prins Hendrik, Willem de Zwijger, Frederik Hendrik, Maurits, Anna Paulowna,
  Sophia, Amalia van Solms, Louise de Coligny, Johan Willem Friso, Stadhouders, Konings, Prinsen, Dillenburg, Soestdijk,
  Waldeck Pyrmont, Van Stolberg, Ernst Casimir, Lodewijk, Marianne, Kroon, Regentesse, Van Egmond, Van Brederode`,
);

export const PAINTERS = theme(
  "straat laan weg pad",
  "hof",
  `Rembrandt, Vermeer, Frans Hals, Jan Steen, Van Gogh, Mondriaan, Ruysdael, Hobbema, Paulus Potter, Ferdinand Bol,
  Govert Flinck, Gerard Dou, Albert Cuyp, Van Ostade, Jan van Goyen, Judith Leyster, Rachel Ruysch, Breitner, Mesdag,
  Mauve, Jozef Israëls, Toorop, Jongkind, Fabritius, Pieter de Hooch, Avercamp, Saenredam, Terborch, Jeroen Bosch, Maris`,
);

export const COMPOSERS = theme(
  "straat laan weg pad",
  "hof",
  `Sweelinck, Bach, Mozart, Beethoven, Händel, Haydn, Schubert, Chopin, Brahms, Verdi, Vivaldi, Mahler, Diepenbrock,
  Obrecht, Liszt, Grieg, Ravel, Debussy, Puccini, Rossini, Schumann, Mendelssohn, Sibelius, Bartók, Dvořák, Purcell,
  Telemann, Bizet, Berlioz, Valerius, Bruckner, Smetana`,
);

export const BIRDS = theme(
  "straat laan weg pad",
  "hof",
  `Merel, Lijster, Vinken, Zwaluw, Kievit, Grutto, Reiger, Ooievaar, Leeuwerik, Nachtegaal, Mezen, Spechten, Sperwer,
  Valken, Buizerd, Havik, Fazanten, Patrijzen, Roerdomp, Lepelaar, Tureluur, Wulp, Meeuwen, Zwanen, Putter, Sijsjes,
  Wielewaal, Koekoek, Karekiet, IJsvogel, Kwikstaart, Roodborst, Snippen, Plevier, Futen, Talingen`,
);

export const FLOWERS = theme(
  "straat laan weg pad",
  "hof",
  `Rozen, Tulpen, Anjer, Dahlia, Aster, Narcissen, Hyacinten, Krokus, Lelie, Iris, Seringen, Jasmijn, Violen, Begonia,
  Fresia, Geranium, Hortensia, Lavendel, Lupine, Magnolia, Margrieten, Papaver, Petunia, Primula, Ranonkel, Zonnebloem,
  Anemonen, Azalea, Clematis, Fuchsia, Gladiolen, Goudsbloem, Korenbloem, Madelief, Mimosa, Orchidee, Pioen, Reseda`,
);

export const WRITERS = theme(
  "straat laan weg pad",
  "hof",
  `Vondel, Hooft, Bredero, Jacob Cats, Huygens, Multatuli, Couperus, Bilderdijk, Da Costa, Potgieter, Nicolaas Beets,
  Tollens, Betje Wolff, Aagje Deken, Belle van Zuylen, Tesselschade, Roemer Visscher, Van Lennep, Gorter, Van Eeden,
  Guido Gezelle, Staring, Van Maerlant, Erasmus, Spinoza, Coornhert, Heijermans, Slauerhoff, Marsman, De Génestet`,
);

export const CROPS = theme(
  "akker veld kamp",
  "hoek",
  `Tarwe, Rogge, Gerst, Haver, Boekweit, Vlas, Klaver, Koolzaad, Spelt, Hop, Maïs, Karwij, Mosterd, Meekrap, Luzerne,
  Gierst, Bonen, Erwten, Bieten, Rapen, Hennep, Wikke, Ploeg, Eggen, Sikkel, Zeis, Dorsers, Maaiers, Zaaiers, Schoven`,
);

export const TREES = theme(
  "horst dreef hout",
  "gaarde",
  `Eiken, Beuken, Berken, Essen, Elzen, Iepen, Linden, Wilgen, Populieren, Kastanje, Esdoorn, Platanen, Acacia, Hazelaar,
  Meidoorn, Lijsterbes, Vlier, Hulst, Dennen, Sparren, Lariks, Ceder, Noten, Kersen, Appel, Peren, Pruimen, Mispel`,
);

export const SKY = theme(
  "laan baan straat",
  "hof",
  `Mercurius, Venus, Mars, Jupiter, Saturnus, Uranus, Neptunus, Orion, Sirius, Poolster, Wega, Andromeda, Cassiopeia,
  Pegasus, Perseus, Castor, Pollux, Capella, Kometen, Meteoren, Zenit, Eclips, Aurora, Plejaden, Antares, Titan, Callisto`,
);

export const SHIPPING = theme(
  "weg straat",
  "kade",
  "Anker, Bolder, Kraan, Overslag, Nijverheids, Ambachts, Tjalk, Klipper, Botter, Aken, Loods, Kompas, Sleepboot, Helling",
);
