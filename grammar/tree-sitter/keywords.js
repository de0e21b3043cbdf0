// Generated from the language table by src/language/keywords.rs.
exports.blocks = [
  "ADOPT", "ADVANCE", "ALTER", "ASSEMBLE", "ASSIGN", "BUFFER", "CLOSE",
  "COUNT", "DEPART", "DISPLACE", "ENTER", "EXAMINE", "EXECUTE", "FAVAIL",
  "FUNAVAIL", "GATE", "GATHER", "GENERATE", "INDEX", "INTEGRATION", "JOIN",
  "LEAVE", "LINK", "LOGIC", "LOOP", "MARK", "MATCH", "MSAVEVALUE", "OPEN",
  "PLUS", "PREEMPT", "PRIORITY", "QUEUE", "READ", "RELEASE", "REMOVE",
  "RETURN", "SAVAIL", "SAVEVALUE", "SCAN", "SEEK", "SEIZE", "SELECT", "SPLIT",
  "SUNAVAIL", "TABULATE", "TERMINATE", "TEST", "TRACE", "TRANSFER", "UNLINK",
  "UNTRACE", "WRITE",
];
exports.commands = [
  "BVARIABLE", "CLEAR", "CONDUCT", "CONTINUE", "END", "EQU", "EXIT",
  "FUNCTION", "FVARIABLE", "HALT", "INCLUDE", "INITIAL", "INTEGRATE", "MATRIX",
  "QTABLE", "REPORT", "RESET", "RMULT", "SHOW", "SIMULATE", "START", "STEP",
  "STOP", "STORAGE", "TABLE", "VARIABLE",
];
exports.relation_verbs = [
  "ALTER", "COUNT", "GATE", "LOGIC", "REMOVE", "SCAN", "SELECT", "TEST",
  "UNLINK",
];
exports.relations = [
  "E", "FNV", "FV", "G", "GE", "I", "L", "LE", "LR", "LS", "M", "MAX", "MIN",
  "NE", "NI", "NM", "NU", "R", "S", "SE", "SF", "SNE", "SNF", "SNV", "SV", "U",
];
exports.operand_keywords = [
  "ALTER ALL", "CLEAR OFF ON", "FUNAVAIL CO RE", "INITIAL UNSPECIFIED",
  "INTEGRATION OFF ON", "LINK FIFO LIFO", "PREEMPT RE", "PRIORITY BU BUFFER",
  "REMOVE ALL", "REPORT NOW", "START NP", "STOP OFF ON",
  "TRANSFER ALL BOTH FN P PICK SBR SIM", "UNLINK ALL BACK", "WRITE OFF ON",
];
exports.whole_snas = [
  "A1", "AC1", "C1", "M1", "PR", "TG1", "XN1", "Z1",
];
exports.sna_classes = [
  "BV", "CA", "CC", "CH", "CM", "CT", "F", "FC", "FI", "FN", "FR", "FT", "FV",
  "GN", "GT", "LS", "MB", "MP", "MX", "N", "P", "Q", "QA", "QC", "QM", "QT",
  "QX", "QZ", "R", "RN", "S", "SA", "SC", "SE", "SF", "SM", "SR", "ST", "SV",
  "TB", "TC", "TD", "V", "W", "X",
];
exports.plus_keywords = [
  "BEGIN", "DO", "ELSE", "END", "EXPERIMENT", "GOTO", "IF", "MATRIX",
  "PROCEDURE", "RETURN", "TEMPORARY", "THEN", "WHILE",
];
// End of the generated part.
