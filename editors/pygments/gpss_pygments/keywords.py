"""The words of GPSS.

A row of OPERAND_KEYWORDS is a verb, then its keywords. A row of SIGNS is a dialect, then the
patterns that show it.
"""

# fmt: off
# Generated from the language table by src/language/keywords.rs.
BLOCKS = (
    "ADOPT", "ADVANCE", "ALTER", "ASSEMBLE", "ASSIGN", "BUFFER", "CLOSE",
    "COUNT", "DEPART", "DISPLACE", "ENTER", "EXAMINE", "EXECUTE", "FAVAIL",
    "FUNAVAIL", "GATE", "GATHER", "GENERATE", "INDEX", "INTEGRATION", "JOIN",
    "LEAVE", "LINK", "LOGIC", "LOOP", "MARK", "MATCH", "MSAVEVALUE", "OPEN",
    "PLUS", "PREEMPT", "PRIORITY", "QUEUE", "READ", "RELEASE", "REMOVE",
    "RETURN", "SAVAIL", "SAVEVALUE", "SCAN", "SEEK", "SEIZE", "SELECT",
    "SPLIT", "SUNAVAIL", "TABULATE", "TERMINATE", "TEST", "TRACE", "TRANSFER",
    "UNLINK", "UNTRACE", "WRITE",
)
COMMANDS = (
    "BVARIABLE", "CLEAR", "CONDUCT", "CONTINUE", "END", "EQU", "EXIT",
    "FUNCTION", "FVARIABLE", "HALT", "INCLUDE", "INITIAL", "INTEGRATE",
    "MATRIX", "QTABLE", "REPORT", "RESET", "RMULT", "SHOW", "SIMULATE",
    "START", "STEP", "STOP", "STORAGE", "TABLE", "VARIABLE",
)
RELATION_VERBS = (
    "ALTER", "COUNT", "GATE", "LOGIC", "REMOVE", "SCAN", "SELECT", "TEST",
    "UNLINK",
)
RELATIONS = (
    "E", "FNV", "FV", "G", "GE", "I", "L", "LE", "LR", "LS", "M", "MAX", "MIN",
    "NE", "NI", "NM", "NU", "R", "S", "SE", "SF", "SNE", "SNF", "SNV", "SV",
    "U",
)
OPERAND_KEYWORDS = (
    "ALTER ALL", "CLEAR OFF ON", "FUNAVAIL CO RE", "INITIAL UNSPECIFIED",
    "INTEGRATION OFF ON", "LINK FIFO LIFO", "PREEMPT RE", "PRIORITY BU BUFFER",
    "REMOVE ALL", "REPORT NOW", "START NP", "STOP OFF ON",
    "TRANSFER ALL BOTH FN P PICK SBR SIM", "UNLINK ALL BACK", "WRITE OFF ON",
)
WHOLE_SNAS = (
    "A1", "AC1", "C1", "M1", "PR", "TG1", "XN1", "Z1",
)
SNA_CLASSES = (
    "BV", "CA", "CC", "CH", "CM", "CT", "F", "FC", "FI", "FN", "FR", "FT",
    "FV", "GN", "GT", "LS", "MB", "MP", "MX", "N", "P", "Q", "QA", "QC", "QM",
    "QT", "QX", "QZ", "R", "RN", "S", "SA", "SC", "SE", "SF", "SM", "SR", "ST",
    "SV", "TB", "TC", "TD", "V", "W", "X",
)
PLUS_KEYWORDS = (
    "BEGIN", "DO", "ELSE", "END", "EXPERIMENT", "GOTO", "IF", "MATRIX",
    "PROCEDURE", "RETURN", "TEMPORARY", "THEN", "WHILE",
)
H_BLOCKS = (
    "ADVA", "ADVANCE", "ALTE", "ALTER", "ASSE", "ASSEMBLE", "ASSI", "ASSIGN",
    "BCLO", "BCLOSE", "BFIL", "BFILEDEF", "BGET", "BGETLIST", "BGETSTRING",
    "BLET", "BPUT", "BPUTPIC", "BPUTSTRING", "BRMU", "BRMULT", "BUFF",
    "BUFFER", "COUN", "COUNT", "DEPA", "DEPART", "ENTE", "ENTER", "EXAM",
    "EXAMINE", "EXEC", "EXECUTE", "FAVA", "FAVAIL", "FUNA", "FUNAVAIL", "GATE",
    "GATH", "GATHER", "GENE", "GENERATE", "INDE", "INDEX", "JOIN", "LEAV",
    "LEAVE", "LINK", "LOGI", "LOGIC", "LOOP", "MARK", "MATC", "MATCH", "MSAV",
    "MSAVEVALUE", "PREE", "PREEMPT", "PRIO", "PRIORITY", "QUEU", "QUEUE",
    "RELE", "RELEASE", "REMO", "REMOVE", "RETU", "RETURN", "SAVA", "SAVAIL",
    "SAVEVALUE", "SCAN", "SEIZ", "SEIZE", "SELE", "SELECT", "SPLI", "SPLIT",
    "SUNA", "SUNAVAIL", "TABU", "TABULATE", "TERM", "TERMINATE", "TEST",
    "TRAC", "TRACE", "TRAN", "TRANSFER", "UNLI", "UNLINK", "UNTR", "UNTRACE",
)
H_COMMANDS = (
    "BCALL", "BCLEAR", "BRESET", "BSTORAGE", "BVAR", "BVARIABLE", "CALL",
    "CHANGE", "CHAR", "CHECKPOINT", "CLEA", "CLEAR", "CLOS", "CLOSE",
    "CONTINUE", "DO", "EJECT", "ELSE", "ELSEIF", "END", "ENDD", "ENDDO",
    "ENDGRAPH", "ENDI", "ENDIF", "ENDM", "ENDMACRO", "ENDREPORT", "EQU",
    "EXIT", "EXTERNAL", "FILE", "FILEDEF", "FORMAT", "FUNC", "FUNCTION",
    "FVAR", "FVARIABLE", "GETL", "GETLIST", "GETS", "GETSTRING", "GOTO",
    "GRAPH", "HALT", "HELP", "HELPA", "HELPB", "HELPC", "HERE", "IF",
    "INCLUDE", "INIT", "INITIAL", "INSERT", "INTE", "INTEGER", "JOB",
    "JOBTAPE", "LET", "LIST", "LOAD", "MACR", "MACRO", "MATR", "MATRIX",
    "NODU", "NODUMP", "NOXR", "NOXREF", "OPER", "OPERCOL", "ORIGIN", "OUTPUT",
    "PAGE", "PRINT", "PUTP", "PUTPIC", "PUTS", "PUTSTRING", "QTAB", "QTABLE",
    "READ", "REAL", "REALLOCATE", "REPO", "REPORT", "RESE", "RESET", "REWIND",
    "RMUL", "RMULT", "SAVE", "SHOW", "SIMU", "SIMULATE", "SPACE", "STAR",
    "START", "STARTMACRO", "STEP", "STOP", "STOR", "STORAGE", "SYN", "TABL",
    "TABLE", "TEXT", "TITLE", "UNLIST", "VARI", "VARIABLE", "VCHA", "VCHAR",
    "WRITE",
)
H_BARE_VERBS = (
    "BUFF", "BUFFER", "CONTINUE", "ELSE", "END", "ENDD", "ENDDO", "ENDI",
    "ENDIF", "ENDM", "ENDMACRO", "HALT", "HERE", "LIST", "NODU", "NODUMP",
    "NOXR", "NOXREF", "PAGE", "SIMU", "SIMULATE", "STARTMACRO", "TRAC",
    "TRACE", "UNLIST", "UNTR", "UNTRACE",
)
H_OPTIONAL_VERBS = (
    "ADVA", "ADVANCE", "BPUT", "BPUTPIC", "CLEA", "CLEAR", "MACR", "MACRO",
    "MARK", "PUTP", "PUTPIC", "REPO", "REPORT", "RESE", "RESET", "RMUL",
    "RMULT", "TERM", "TERMINATE",
)
H_SPACED_VERBS = (
    "BLET", "DO", "ELSEIF", "IF", "LET", "SHOW",
)
H_PICTURE_VERBS = (
    "BPUT", "BPUTPIC", "PUTP", "PUTPIC",
)
H_RELATION_VERBS = (
    "ALTE", "ALTER", "COUN", "COUNT", "GATE", "LOGI", "LOGIC", "REMO",
    "REMOVE", "SCAN", "SELE", "SELECT", "TEST", "UNLI", "UNLINK",
)
H_RELATIONS = (
    "C", "E", "FI", "FNI", "FNS", "FNU", "FNV", "FS", "FU", "FV", "G", "GE",
    "I", "L", "LE", "LR", "LS", "M", "MAX", "MIN", "NE", "NI", "NM", "NU", "R",
    "S", "SE", "SF", "SNE", "SNF", "SNV", "SV", "U",
)
H_OPERAND_KEYWORDS = (
    "ALTE|ALTER ALL", "ASSI|ASSIGN PB PF PH PL",
    "BGET|BGETLIST|BGETSTRING|GETL|GETLIST|GETS|GETSTRING END ERR FILE",
    "BPUTSTRING|PUTS|PUTSTRING FILE", "BPUT|BPUTPIC|PUTP|PUTPIC FILE LINES",
    "FUNA|FUNAVAIL CO RE", "INIT|INITIAL UNSPECIFIED", "LINK FIFO LIFO",
    "MATR|MATRIX|MSAV|MSAVEVALUE MB MH ML MX", "PREE|PREEMPT RE",
    "PRIO|PRIORITY BU BUFFER", "REMO|REMOVE ALL", "REPO|REPORT NOW",
    "SAVEVALUE XB XF XH XL", "STAR|START NP", "STOP OFF ON",
    "TRAN|TRANSFER ALL BOTH FN P PB PF PH PICK PL SBR SIM",
    "UNLI|UNLINK ALL BACK",
)
H_WIDTHS = (
    "PB", "PF", "PH", "PL",
)
H_WHOLE_SNAS = (
    "AC1", "AN1", "C1", "M1", "PR", "TG1", "XID1", "XN1",
)
H_SNA_CLASSES = (
    "BV", "CA", "CC", "CH", "CM", "CT", "F", "FC", "FI", "FN", "FNI", "FNS",
    "FNU", "FNV", "FR", "FRN", "FS", "FT", "FU", "FV", "G", "GN", "GT", "LR",
    "LS", "MB", "MH", "ML", "MP", "MX", "N", "P", "PB", "PF", "PH", "PL", "Q",
    "QA", "QC", "QM", "QT", "QX", "QZ", "R", "RN", "S", "SA", "SC", "SE", "SF",
    "SM", "SNE", "SNF", "SNV", "SR", "ST", "SV", "TB", "TC", "TD", "V", "W",
    "X", "XB", "XF", "XH", "XL",
)
SIGNS = (
    ("world", "^([0-9]+ )?(PROCEDURE|EXPERIMENT) [^ ]+ ?([(;]|BEGIN|$)"),
    ("h", "^([0-9]+ )?([^ *;/#-]+ )?(B?PUTPIC|B?PUTSTRING|FILEDEF|STARTMACRO|ENDDO|OPERCOL|REALLOCATE) "),
    ("h", "^([0-9]+ )?([^ *;/#-]+ )?({verb}|(TEST|GATE|COUNT|SELECT|LOGIC) [A-Z]+) ([^ ;\"]*[-+*/#,('=<>])?[&][A-Z]"),
    ("h", "^([0-9]+ )?([^ *;/#-]+ )?({verb}|(TEST|GATE|COUNT|SELECT|LOGIC) [A-Z]+) ([^ ;\"]*[-+*/#,('=<>])?(RVEXPO|RVNORM|RVTRI)[(]"),
    ("world", "^([0-9]+ )?([^ *;/#-]+ )?(ADOPT|ANITRACE|ANOVA|CONDUCT|DELETE|DISPLACE|DISPLAY|DOS|EDIT|EVENTS|GROUPS|INTEGRATE|INTEGRATION|MICROWINDOW|MOVE|OPEN|PLOT|PLUS|READ|RENUMBER|RESULT|SAVE|SEEK|USERCHAINS|WINDOW|WRITE) [^ ]*[,($]"),
    ("world", "^([0-9]+ )?(CONDUCT|INCLUDE|SHOW) "),
    ("world", "^([0-9]+ )?([^ *;/#-]+ )?({verb}|(TEST|GATE|COUNT|SELECT|LOGIC) [A-Z]+) ([^ ;\"]*[-+*/#,('=<>])?(BERNOULLI|BETA|BINOMIAL|CHISQUARE|DUNIFORM|ERLANG|EXPONENTIAL|EXTVALA|EXTVALB|GAMMA|GEOMETRIC|INVGAUSS|INVWEIBULL|LAPLACE|LOGISTIC|LOGLAPLACE|LOGLOGIS|LOGNORMAL|NEGBINOM|NORMAL|PARETO|PEARSON5|PEARSON6|PERT|POISSON|STUDENTT|TRIANGULAR|UNIFORM|WEIBULL)[(]"),
    ("world", "^([0-9]+ )?([^ *;/#-]+ )?({verb}|(TEST|GATE|COUNT|SELECT|LOGIC) [A-Z]+) ([^ ;\"]*[-+*/#,('=<>])?\""),
    ("h", "^([0-9]+ )?([^ *;/#-]+ )?({verb}|(TEST|GATE|COUNT|SELECT|LOGIC) [A-Z]+) ([^ ;\"]*[-+*/#,('=<>])?((BV|CA|CC|CH|CM|CT|F|FC|FI|FN|FNI|FNS|FNU|FNV|FR|FRN|FS|FT|FU|FV|G|GN|GT|LR|LS|MB|MH|ML|MP|MX|N|P|PB|PF|PH|PL|Q|QA|QC|QM|QT|QX|QZ|R|RN|S|SA|SC|SE|SF|SM|SNE|SNF|SNV|SR|ST|SV|TB|TC|TD|V|W|X|XB|XF|XH|XL)[(]|XID1|FRN[0-9$])", "^([0-9]+ )?([^ *;/#-]+ )?(SIMULATE|END) "),
    ("world", "^;|^([0-9]+ )?([^ *;/#-]+ )?({verb}|(TEST|GATE|COUNT|SELECT|LOGIC) [A-Z]+) ([^ ;]*( ?;|#)|([^ ;(]*,)?[(][^ ]*[)][ ,])"),
    ("h", "^([0-9]+ )?([^ *;/#-]+ )?({verb}|(TEST|GATE|COUNT|SELECT|LOGIC) [A-Z]+) ([^ ;\"]*[-+*/#,('=<>])?((BV|CA|CC|CH|CM|CT|F|FC|FI|FN|FNI|FNS|FNU|FNV|FR|FRN|FS|FT|FU|FV|G|GN|GT|LR|LS|MB|MH|ML|MP|MX|N|P|PB|PF|PH|PL|Q|QA|QC|QM|QT|QX|QZ|R|RN|S|SA|SC|SE|SF|SM|SNE|SNF|SNV|SR|ST|SV|TB|TC|TD|V|W|X|XB|XF|XH|XL)[(]|XID1|FRN[0-9$])"),
    ("h", "^([0-9]+ )?([^ *;/#-]+ )?(SIMULATE) ", "^([0-9]+ )?([^ *;/#-]+ )?(END) "),
    ("h", "^([0-9]+ )?STORAGE S[0-9$]"),
    ("h", "^([0-9]+ )?([^ *;/#-]+ )?(INITIAL) [^ ]+,[^ ]+/[^ ]+,"),
    ("h", "^[0-9]+ (FUNCTION|[BF]?VARIABLE|Q?TABLE|STORAGE|MATRIX) "),
    ("h", "^([0-9]+ )?([^ *;/#-]+ )?([BF]?VARIABLE) [^ ]*[0-9)][*]"),
    ("h", "^([0-9]+ )?([^ *;/#-]+ )?(ASSIGN|SAVEVALUE) [^ ]+,[^ ]+,[PX][BFHL] "),
    ("h", "^([0-9]+ )?([^ *;/#-]+ )?({verb}|(TEST|GATE|COUNT|SELECT|LOGIC) [A-Z]+) ([^ ;\"]*[-+*/#,('=<>])?([PX][BFHL]|M[HL])[$]"),
    ("h", "^([0-9]+ )?([^ *;/#-]+ )?(GENERATE) ([^ ,()]*,){5}[^ ,]"),
)
# End of the generated part.
