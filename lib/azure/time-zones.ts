// Windows' ids of time zones, which are what a schedule takes.

const standardTime = (place: string): string => `${place} Standard Time`;

// prettier-ignore
const STANDARD_TIMES = [
  "AUS Central", "AUS Eastern", "Afghanistan", "Alaskan", "Aleutian", "Altai", "Arab", "Arabian", "Arabic",
  "Argentina", "Astrakhan", "Atlantic", "Aus Central W.", "Azerbaijan", "Azores", "Bahia", "Bangladesh", "Belarus",
  "Bougainville", "Canada Central", "Cape Verde", "Caucasus", "Cen. Australia", "Central America", "Central Asia",
  "Central Brazilian", "Central Europe", "Central European", "Central Pacific", "Central", "Chatham Islands", "China",
  "Cuba", "Dateline", "E. Africa", "E. Australia", "E. Europe", "E. South America", "Easter Island", "Eastern",
  "Egypt", "Ekaterinburg", "FLE", "Fiji", "GMT", "GTB", "Georgian", "Greenland", "Greenwich", "Haiti", "Hawaiian",
  "India", "Iran", "Israel", "Jordan", "Kaliningrad", "Kamchatka", "Korea", "Libya", "Line Islands", "Lord Howe",
  "Magadan", "Marquesas", "Mauritius", "Mid-Atlantic", "Middle East", "Montevideo", "Morocco", "Mountain", "Myanmar",
  "N. Central Asia", "Namibia", "Nepal", "New Zealand", "Newfoundland", "Norfolk", "North Asia East", "North Asia",
  "North Korea", "Pacific SA", "Pacific", "Pakistan", "Paraguay", "Romance", "Russian", "SA Eastern", "SA Pacific",
  "SA Western", "SE Asia", "Saint Pierre", "Sakhalin", "Samoa", "Singapore", "South Africa", "Sri Lanka", "Syria",
  "Taipei", "Tasmania", "Tocantins", "Tokyo", "Tomsk", "Tonga", "Transbaikal", "Turkey", "Turks And Caicos",
  "US Eastern", "US Mountain", "Ulaanbaatar", "Venezuela", "Vladivostok", "W. Australia", "W. Central Africa",
  "W. Europe", "W. Mongolia", "West Asia", "West Bank", "West Pacific", "Yakutsk",
];

// prettier-ignore
const OTHER_IDS = [
  "Central Standard Time (Mexico)", "Eastern Standard Time (Mexico)", "Mountain Standard Time (Mexico)",
  "Pacific Standard Time (Mexico)", "Russia Time Zone 10", "Russia Time Zone 11", "Russia Time Zone 3", "UTC",
  "UTC+12", "UTC-02", "UTC-08", "UTC-09", "UTC-11",
];

/** Those that Azure ML's SDK lists. */
export const SCHEDULE_TIME_ZONES: readonly string[] = [...STANDARD_TIMES.map(standardTime), ...OTHER_IDS];

/** Those that Windows has added since, and Azure ML may or may not take. */
export const NEWER_TIME_ZONES: readonly string[] = [
  ...["Magallanes", "Omsk", "Qyzylorda", "Sao Tome", "Saratov", "South Sudan", "Sudan", "Volgograd", "Yukon"].map(
    standardTime,
  ),
  "UTC+13",
];
