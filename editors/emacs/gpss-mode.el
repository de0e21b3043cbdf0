;;; gpss-mode.el --- Major mode for GPSS models  -*- lexical-binding: t; coding: utf-8 -*-

;; Version: 0.1.0
;; Package-Requires: ((emacs "27.1"))
;; Keywords: languages
;; SPDX-License-Identifier: MIT OR Apache-2.0

;;; Commentary:

;; Highlights, checks and runs models in GPSS World, GPSS/H and classic GPSS,
;; and tells Eglot about the language server.
;;
;; What a word or a semicolon means depends on its place, so one scanner sets
;; both the syntax of comments and strings and the faces that Font Lock shows.

;;; Code:

(require 'compile)
(require 'seq)

(defgroup gpss nil
  "GPSS models."
  :group 'languages)

(defcustom gpss-program "gpss"
  "The name or path of the interpreter."
  :type 'string
  :risky t)

(defcustom gpss-dialect 'auto
  "The dialect in which models are highlighted, checked and run."
  :type '(choice (const :tag "Told from the text" auto)
                 (const :tag "GPSS World" world)
                 (const :tag "GPSS/H" h)
                 (const :tag "GPSS/360 and GPSS V" classic))
  :safe (lambda (value) (memq value '(auto world h classic))))

(defvar-local gpss--cards nil
  "Whether the buffer is read as GPSS/H or classic GPSS.")

(defface gpss-label '((t :inherit font-lock-function-name-face)) "Labels.")
(defface gpss-block '((t :inherit font-lock-keyword-face)) "Blocks.")
(defface gpss-command '((t :inherit font-lock-preprocessor-face)) "Commands.")
(defface gpss-relation '((t :inherit font-lock-type-face)) "The GE of TEST GE.")
(defface gpss-keyword '((t :inherit font-lock-builtin-face)) "Operands like BOTH.")
(defface gpss-sna '((t :inherit font-lock-variable-name-face)) "SNAs.")
(defface gpss-call '((t :inherit font-lock-function-name-face)) "Procedure names.")
(defface gpss-number '((t :inherit font-lock-constant-face)) "Numbers.")
(defface gpss-data '((t :inherit (italic font-lock-constant-face))) "Function data.")
(defface gpss-plus '((t :inherit (bold font-lock-keyword-face))) "PLUS keywords.")
(defface gpss-variable '((t :inherit font-lock-type-face)) "Ampervariables.")
(defface gpss-macro '((t :inherit (bold font-lock-preprocessor-face))) "A macro's #A.")

;; Generated from the language table by src/language/keywords.rs.
(defconst gpss--blocks
  '("ADOPT" "ADVANCE" "ALTER" "ASSEMBLE" "ASSIGN" "BUFFER" "CLOSE" "COUNT"
    "DEPART" "DISPLACE" "ENTER" "EXAMINE" "EXECUTE" "FAVAIL" "FUNAVAIL" "GATE"
    "GATHER" "GENERATE" "INDEX" "INTEGRATION" "JOIN" "LEAVE" "LINK" "LOGIC"
    "LOOP" "MARK" "MATCH" "MSAVEVALUE" "OPEN" "PLUS" "PREEMPT" "PRIORITY"
    "QUEUE" "READ" "RELEASE" "REMOVE" "RETURN" "SAVAIL" "SAVEVALUE" "SCAN"
    "SEEK" "SEIZE" "SELECT" "SPLIT" "SUNAVAIL" "TABULATE" "TERMINATE" "TEST"
    "TRACE" "TRANSFER" "UNLINK" "UNTRACE" "WRITE"))
(defconst gpss--commands
  '("BVARIABLE" "CLEAR" "CONDUCT" "CONTINUE" "END" "EQU" "EXIT" "FUNCTION"
    "FVARIABLE" "HALT" "INCLUDE" "INITIAL" "INTEGRATE" "MATRIX" "QTABLE"
    "REPORT" "RESET" "RMULT" "SHOW" "SIMULATE" "START" "STEP" "STOP" "STORAGE"
    "TABLE" "VARIABLE"))
(defconst gpss--relation-verbs
  '("ALTER" "COUNT" "GATE" "LOGIC" "REMOVE" "SCAN" "SELECT" "TEST" "UNLINK"))
(defconst gpss--relations
  '("E" "FNV" "FV" "G" "GE" "I" "L" "LE" "LR" "LS" "M" "MAX" "MIN" "NE" "NI"
    "NM" "NU" "R" "S" "SE" "SF" "SNE" "SNF" "SNV" "SV" "U"))
(defconst gpss--operand-keywords
  '("ALTER ALL" "CLEAR OFF ON" "FUNAVAIL CO RE" "INITIAL UNSPECIFIED"
    "INTEGRATION OFF ON" "LINK FIFO LIFO" "PREEMPT RE" "PRIORITY BU BUFFER"
    "REMOVE ALL" "REPORT NOW" "START NP" "STOP OFF ON"
    "TRANSFER ALL BOTH FN P PICK SBR SIM" "UNLINK ALL BACK" "WRITE OFF ON"))
(defconst gpss--whole-snas
  '("A1" "AC1" "C1" "M1" "PR" "TG1" "XN1" "Z1"))
(defconst gpss--sna-classes
  '("BV" "CA" "CC" "CH" "CM" "CT" "F" "FC" "FI" "FN" "FR" "FT" "FV" "GN" "GT"
    "LS" "MB" "MP" "MX" "N" "P" "Q" "QA" "QC" "QM" "QT" "QX" "QZ" "R" "RN" "S"
    "SA" "SC" "SE" "SF" "SM" "SR" "ST" "SV" "TB" "TC" "TD" "V" "W" "X"))
(defconst gpss--plus-keywords
  '("BEGIN" "DO" "ELSE" "END" "EXPERIMENT" "GOTO" "IF" "MATRIX" "PROCEDURE"
    "RETURN" "TEMPORARY" "THEN" "WHILE"))
(defconst gpss--h-blocks
  '("ADVA" "ADVANCE" "ALTE" "ALTER" "ASSE" "ASSEMBLE" "ASSI" "ASSIGN" "BCLO"
    "BCLOSE" "BFIL" "BFILEDEF" "BGET" "BGETLIST" "BGETSTRING" "BLET" "BPUT"
    "BPUTPIC" "BPUTSTRING" "BRMU" "BRMULT" "BUFF" "BUFFER" "COUN" "COUNT"
    "DEPA" "DEPART" "ENTE" "ENTER" "EXAM" "EXAMINE" "EXEC" "EXECUTE" "FAVA"
    "FAVAIL" "FUNA" "FUNAVAIL" "GATE" "GATH" "GATHER" "GENE" "GENERATE" "INDE"
    "INDEX" "JOIN" "LEAV" "LEAVE" "LINK" "LOGI" "LOGIC" "LOOP" "MARK" "MATC"
    "MATCH" "MSAV" "MSAVEVALUE" "PREE" "PREEMPT" "PRIO" "PRIORITY" "QUEU"
    "QUEUE" "RELE" "RELEASE" "REMO" "REMOVE" "RETU" "RETURN" "SAVA" "SAVAIL"
    "SAVEVALUE" "SCAN" "SEIZ" "SEIZE" "SELE" "SELECT" "SPLI" "SPLIT" "SUNA"
    "SUNAVAIL" "TABU" "TABULATE" "TERM" "TERMINATE" "TEST" "TRAC" "TRACE"
    "TRAN" "TRANSFER" "UNLI" "UNLINK" "UNTR" "UNTRACE"))
(defconst gpss--h-commands
  '("BCALL" "BCLEAR" "BRESET" "BSTORAGE" "BVAR" "BVARIABLE" "CALL" "CHANGE"
    "CHAR" "CHECKPOINT" "CLEA" "CLEAR" "CLOS" "CLOSE" "CONTINUE" "DO" "EJECT"
    "ELSE" "ELSEIF" "END" "ENDD" "ENDDO" "ENDGRAPH" "ENDI" "ENDIF" "ENDM"
    "ENDMACRO" "ENDREPORT" "EQU" "EXIT" "EXTERNAL" "FILE" "FILEDEF" "FORMAT"
    "FUNC" "FUNCTION" "FVAR" "FVARIABLE" "GETL" "GETLIST" "GETS" "GETSTRING"
    "GOTO" "GRAPH" "HALT" "HELP" "HELPA" "HELPB" "HELPC" "HERE" "IF" "INCLUDE"
    "INIT" "INITIAL" "INSERT" "INTE" "INTEGER" "JOB" "JOBTAPE" "LET" "LIST"
    "LOAD" "MACR" "MACRO" "MATR" "MATRIX" "NODU" "NODUMP" "NOXR" "NOXREF"
    "OPER" "OPERCOL" "ORIGIN" "OUTPUT" "PAGE" "PRINT" "PUTP" "PUTPIC" "PUTS"
    "PUTSTRING" "QTAB" "QTABLE" "READ" "REAL" "REALLOCATE" "REPO" "REPORT"
    "RESE" "RESET" "REWIND" "RMUL" "RMULT" "SAVE" "SHOW" "SIMU" "SIMULATE"
    "SPACE" "STAR" "START" "STARTMACRO" "STEP" "STOP" "STOR" "STORAGE" "SYN"
    "TABL" "TABLE" "TEXT" "TITLE" "UNLIST" "VARI" "VARIABLE" "VCHA" "VCHAR"
    "WRITE"))
(defconst gpss--h-bare-verbs
  '("BUFF" "BUFFER" "CONTINUE" "ELSE" "END" "ENDD" "ENDDO" "ENDI" "ENDIF"
    "ENDM" "ENDMACRO" "HALT" "HERE" "LIST" "NODU" "NODUMP" "NOXR" "NOXREF"
    "PAGE" "SIMU" "SIMULATE" "STARTMACRO" "TRAC" "TRACE" "UNLIST" "UNTR"
    "UNTRACE"))
(defconst gpss--h-optional-verbs
  '("ADVA" "ADVANCE" "BPUT" "BPUTPIC" "CLEA" "CLEAR" "MACR" "MACRO" "MARK"
    "PUTP" "PUTPIC" "REPO" "REPORT" "RESE" "RESET" "RMUL" "RMULT" "TERM"
    "TERMINATE"))
(defconst gpss--h-spaced-verbs
  '("BLET" "DO" "ELSEIF" "IF" "LET" "SHOW"))
(defconst gpss--h-picture-verbs
  '("BPUT" "BPUTPIC" "PUTP" "PUTPIC"))
(defconst gpss--h-relation-verbs
  '("ALTE" "ALTER" "COUN" "COUNT" "GATE" "LOGI" "LOGIC" "REMO" "REMOVE" "SCAN"
    "SELE" "SELECT" "TEST" "UNLI" "UNLINK"))
(defconst gpss--h-relations
  '("C" "E" "FI" "FNI" "FNS" "FNU" "FNV" "FS" "FU" "FV" "G" "GE" "I" "L" "LE"
    "LR" "LS" "M" "MAX" "MIN" "NE" "NI" "NM" "NU" "R" "S" "SE" "SF" "SNE" "SNF"
    "SNV" "SV" "U"))
(defconst gpss--h-operand-keywords
  '("ALTE|ALTER ALL" "ASSI|ASSIGN PB PF PH PL"
    "BGET|BGETLIST|BGETSTRING|GETL|GETLIST|GETS|GETSTRING END ERR FILE"
    "BPUTSTRING|PUTS|PUTSTRING FILE" "BPUT|BPUTPIC|PUTP|PUTPIC FILE LINES"
    "FUNA|FUNAVAIL CO RE" "INIT|INITIAL UNSPECIFIED" "LINK FIFO LIFO"
    "MATR|MATRIX|MSAV|MSAVEVALUE MB MH ML MX" "PREE|PREEMPT RE"
    "PRIO|PRIORITY BU BUFFER" "REMO|REMOVE ALL" "REPO|REPORT NOW"
    "SAVEVALUE XB XF XH XL" "STAR|START NP" "STOP OFF ON"
    "TRAN|TRANSFER ALL BOTH FN P PB PF PH PICK PL SBR SIM"
    "UNLI|UNLINK ALL BACK"))
(defconst gpss--h-widths
  '("PB" "PF" "PH" "PL"))
(defconst gpss--h-whole-snas
  '("AC1" "AN1" "C1" "M1" "PR" "TG1" "XID1" "XN1"))
(defconst gpss--h-sna-classes
  '("BV" "CA" "CC" "CH" "CM" "CT" "F" "FC" "FI" "FN" "FNI" "FNS" "FNU" "FNV"
    "FR" "FRN" "FS" "FT" "FU" "FV" "G" "GN" "GT" "LR" "LS" "MB" "MH" "ML" "MP"
    "MX" "N" "P" "PB" "PF" "PH" "PL" "Q" "QA" "QC" "QM" "QT" "QX" "QZ" "R" "RN"
    "S" "SA" "SC" "SE" "SF" "SM" "SNE" "SNF" "SNV" "SR" "ST" "SV" "TB" "TC"
    "TD" "V" "W" "X" "XB" "XF" "XH" "XL"))
(defconst gpss--signs
  '(("world" "^\\([0-9]+ \\)?\\(PROCEDURE\\|EXPERIMENT\\) [^ ]+ ?\\([(;]\\|BEGIN\\|$\\)")
    ("h" "^\\([0-9]+ \\)?\\([^ *;/#-]+ \\)?\\(B?PUTPIC\\|B?PUTSTRING\\|FILEDEF\\|STARTMACRO\\|ENDDO\\|OPERCOL\\|REALLOCATE\\) ")
    ("h" "^\\([0-9]+ \\)?\\([^ *;/#-]+ \\)?\\({verb}\\|\\(TEST\\|GATE\\|COUNT\\|SELECT\\|LOGIC\\) [A-Z]+\\) \\([^ ;\"]*[-+*/#,('=<>]\\)?[&][A-Z]")
    ("h" "^\\([0-9]+ \\)?\\([^ *;/#-]+ \\)?\\({verb}\\|\\(TEST\\|GATE\\|COUNT\\|SELECT\\|LOGIC\\) [A-Z]+\\) \\([^ ;\"]*[-+*/#,('=<>]\\)?\\(RVEXPO\\|RVNORM\\|RVTRI\\)[(]")
    ("world" "^\\([0-9]+ \\)?\\([^ *;/#-]+ \\)?\\(ADOPT\\|ANITRACE\\|ANOVA\\|CONDUCT\\|DELETE\\|DISPLACE\\|DISPLAY\\|DOS\\|EDIT\\|EVENTS\\|GROUPS\\|INTEGRATE\\|INTEGRATION\\|MICROWINDOW\\|MOVE\\|OPEN\\|PLOT\\|PLUS\\|READ\\|RENUMBER\\|RESULT\\|SAVE\\|SEEK\\|USERCHAINS\\|WINDOW\\|WRITE\\) [^ ]*[,($]")
    ("world" "^\\([0-9]+ \\)?\\(CONDUCT\\|INCLUDE\\|SHOW\\) ")
    ("world" "^\\([0-9]+ \\)?\\([^ *;/#-]+ \\)?\\({verb}\\|\\(TEST\\|GATE\\|COUNT\\|SELECT\\|LOGIC\\) [A-Z]+\\) \\([^ ;\"]*[-+*/#,('=<>]\\)?\\(BERNOULLI\\|BETA\\|BINOMIAL\\|CHISQUARE\\|DUNIFORM\\|ERLANG\\|EXPONENTIAL\\|EXTVALA\\|EXTVALB\\|GAMMA\\|GEOMETRIC\\|INVGAUSS\\|INVWEIBULL\\|LAPLACE\\|LOGISTIC\\|LOGLAPLACE\\|LOGLOGIS\\|LOGNORMAL\\|NEGBINOM\\|NORMAL\\|PARETO\\|PEARSON5\\|PEARSON6\\|PERT\\|POISSON\\|STUDENTT\\|TRIANGULAR\\|UNIFORM\\|WEIBULL\\)[(]")
    ("world" "^\\([0-9]+ \\)?\\([^ *;/#-]+ \\)?\\({verb}\\|\\(TEST\\|GATE\\|COUNT\\|SELECT\\|LOGIC\\) [A-Z]+\\) \\([^ ;\"]*[-+*/#,('=<>]\\)?\"")
    ("h" "^\\([0-9]+ \\)?\\([^ *;/#-]+ \\)?\\({verb}\\|\\(TEST\\|GATE\\|COUNT\\|SELECT\\|LOGIC\\) [A-Z]+\\) \\([^ ;\"]*[-+*/#,('=<>]\\)?\\(\\(BV\\|CA\\|CC\\|CH\\|CM\\|CT\\|F\\|FC\\|FI\\|FN\\|FNI\\|FNS\\|FNU\\|FNV\\|FR\\|FRN\\|FS\\|FT\\|FU\\|FV\\|G\\|GN\\|GT\\|LR\\|LS\\|MB\\|MH\\|ML\\|MP\\|MX\\|N\\|P\\|PB\\|PF\\|PH\\|PL\\|Q\\|QA\\|QC\\|QM\\|QT\\|QX\\|QZ\\|R\\|RN\\|S\\|SA\\|SC\\|SE\\|SF\\|SM\\|SNE\\|SNF\\|SNV\\|SR\\|ST\\|SV\\|TB\\|TC\\|TD\\|V\\|W\\|X\\|XB\\|XF\\|XH\\|XL\\)[(]\\|XID1\\|FRN[0-9$]\\)" "^\\([0-9]+ \\)?\\([^ *;/#-]+ \\)?\\(SIMULATE\\|END\\) ")
    ("world" "^;\\|^\\([0-9]+ \\)?\\([^ *;/#-]+ \\)?\\({verb}\\|\\(TEST\\|GATE\\|COUNT\\|SELECT\\|LOGIC\\) [A-Z]+\\) \\([^ ;]*\\( ?;\\|#\\)\\|\\([^ ;(]*,\\)?[(][^ ]*[)][ ,]\\)")
    ("h" "^\\([0-9]+ \\)?\\([^ *;/#-]+ \\)?\\({verb}\\|\\(TEST\\|GATE\\|COUNT\\|SELECT\\|LOGIC\\) [A-Z]+\\) \\([^ ;\"]*[-+*/#,('=<>]\\)?\\(\\(BV\\|CA\\|CC\\|CH\\|CM\\|CT\\|F\\|FC\\|FI\\|FN\\|FNI\\|FNS\\|FNU\\|FNV\\|FR\\|FRN\\|FS\\|FT\\|FU\\|FV\\|G\\|GN\\|GT\\|LR\\|LS\\|MB\\|MH\\|ML\\|MP\\|MX\\|N\\|P\\|PB\\|PF\\|PH\\|PL\\|Q\\|QA\\|QC\\|QM\\|QT\\|QX\\|QZ\\|R\\|RN\\|S\\|SA\\|SC\\|SE\\|SF\\|SM\\|SNE\\|SNF\\|SNV\\|SR\\|ST\\|SV\\|TB\\|TC\\|TD\\|V\\|W\\|X\\|XB\\|XF\\|XH\\|XL\\)[(]\\|XID1\\|FRN[0-9$]\\)")
    ("h" "^\\([0-9]+ \\)?\\([^ *;/#-]+ \\)?\\(SIMULATE\\) " "^\\([0-9]+ \\)?\\([^ *;/#-]+ \\)?\\(END\\) ")
    ("h" "^\\([0-9]+ \\)?STORAGE S[0-9$]")
    ("h" "^\\([0-9]+ \\)?\\([^ *;/#-]+ \\)?\\(INITIAL\\) [^ ]+,[^ ]+/[^ ]+,")
    ("h" "^[0-9]+ \\(FUNCTION\\|[BF]?VARIABLE\\|Q?TABLE\\|STORAGE\\|MATRIX\\) ")
    ("h" "^\\([0-9]+ \\)?\\([^ *;/#-]+ \\)?\\([BF]?VARIABLE\\) [^ ]*[0-9)][*]")
    ("h" "^\\([0-9]+ \\)?\\([^ *;/#-]+ \\)?\\(ASSIGN\\|SAVEVALUE\\) [^ ]+,[^ ]+,[PX][BFHL] ")
    ("h" "^\\([0-9]+ \\)?\\([^ *;/#-]+ \\)?\\({verb}\\|\\(TEST\\|GATE\\|COUNT\\|SELECT\\|LOGIC\\) [A-Z]+\\) \\([^ ;\"]*[-+*/#,('=<>]\\)?\\([PX][BFHL]\\|M[HL]\\)[$]")
    ("h" "^\\([0-9]+ \\)?\\([^ *;/#-]+ \\)?\\(GENERATE\\) \\([^ ,()]*,\\)\\{5\\}[^ ,]")))
;; End of the generated part.

(defconst gpss--word "[[:alpha:]_][[:alnum:]_]*")
(defconst gpss--number
  "\\(?:[0-9]+\\(?:\\.[0-9]*\\)?\\|\\.[0-9]+\\)\\(?:E[-+]?[0-9]+\\)?")
(defconst gpss--verb (concat (regexp-opt (append gpss--blocks gpss--commands)) "\\_>"))
(defconst gpss--relation (concat (regexp-opt gpss--relations t) "\\(?:[ \t]\\|$\\)"))
(defconst gpss--sna
  (let ((parameter "\\*\\(?:P?\\$\\)?[[:alnum:]_]+"))
    (concat "\\(?:" (regexp-opt gpss--whole-snas) "\\|" (regexp-opt gpss--sna-classes)
            "\\(?:[0-9]+\\|\\$[[:alnum:]_]+\\|" parameter "\\)\\|" parameter "\\)\\_>")))
(defconst gpss--label-before-statement
  (concat gpss--word "\\(?::\\|[ \t]+\\(?:" gpss--verb "[ \t]+[^; \t\n]\\|TERMINATE\\_>\\)\\)")
  "Matches at a label, even one spelt like a verb, as in `Start GENERATE 5'.")

;;;; Scanning

(defun gpss--take (regexp face &optional group)
  "If REGEXP is at point, give it or its GROUP the FACE and move past that."
  (when (looking-at regexp)
    (put-text-property (point) (match-end (or group 0)) 'gpss-face face)
    (goto-char (match-end (or group 0)))))

(defun gpss--set-syntax (position descriptor)
  "Give the character at POSITION the syntax DESCRIPTOR."
  (put-text-property position (1+ position) 'syntax-table (string-to-syntax descriptor)))

(defun gpss--skip-blanks ()
  "Move past blanks."
  (skip-chars-forward " \t\u00a0"))

(defun gpss--scan-line-comment ()
  "Make the rest of the line a comment."
  (gpss--set-syntax (point) "<")
  (end-of-line)
  t)

(defun gpss--scan-slash-comment ()
  "Scan a comment that starts with a slash, if one is at point."
  (cond ((looking-at-p "//") (gpss--scan-line-comment))
        ((looking-at-p "/\\*")
         (gpss--set-syntax (point) "!")
         (forward-char 2)
         (when (search-forward "*/" nil 'move)
           (gpss--set-syntax (1- (point)) "!"))
         t)))

(defun gpss--scan-term (keywords keyword-face number-face)
  "Scan one token: KEYWORDS get KEYWORD-FACE, and numbers NUMBER-FACE."
  (cond ((gpss--scan-slash-comment))
        ((looking-at "\"[^\"\n]*\"")
         (goto-char (match-end 0))
         (gpss--set-syntax (match-beginning 0) "|")
         (gpss--set-syntax (1- (point)) "|"))
        ((gpss--take "\".*" 'font-lock-string-face))
        ((gpss--take gpss--sna 'gpss-sna))
        ((gpss--take gpss--number number-face))
        ((looking-at gpss--word)
         (gpss--take gpss--word
                     (cond ((member (upcase (match-string 0)) keywords) keyword-face)
                           ((eq (char-after (match-end 0)) ?\() 'gpss-call))))
        (t (forward-char))))

(defun gpss--remark-p ()
  "Whether free text, which needs no semicolon, starts at point."
  (and (memq (char-before) '(?\s ?\t))
       (or (looking-at-p "\\*[ \t*]")
           (and (or (eq (char-after) ?*)
                    (and (looking-at-p gpss--word) (not (looking-at-p gpss--sna))))
                (save-excursion
                  (skip-chars-backward " \t")
                  (looking-back "[[:alnum:]_)\"]" (1- (point))))))))

(defun gpss--scan-operands (keywords number-face)
  "Scan the rest of the line, with these KEYWORDS and this NUMBER-FACE."
  (gpss--skip-blanks)
  (let ((start (point))
        (depth 0))
    (while (not (eolp))
      (pcase (char-after)
        (?\( (setq depth (1+ depth)))
        (?\) (setq depth (1- depth))))
      (if (or (eq (char-after) ?\;)
              (and (<= depth 0)
                   (or (> (point) start) (looking-at-p "\\*[ \t*]"))
                   (gpss--remark-p)))
          (gpss--scan-line-comment)
        (gpss--scan-term keywords 'gpss-keyword (if (> depth 0) 'gpss-number number-face))))))

(defun gpss--scan-statement ()
  "Scan a block or a command."
  (gpss--take gpss--number 'gpss-number)
  (gpss--skip-blanks)
  (when (or (looking-at-p gpss--label-before-statement) (not (looking-at-p gpss--verb)))
    (gpss--take gpss--word 'gpss-label)
    (skip-chars-forward ": \t\u00a0"))
  (let ((verb (and (looking-at gpss--verb) (upcase (match-string 0))))
        keywords)
    (when verb
      (gpss--take gpss--verb (if (member verb gpss--blocks) 'gpss-block 'gpss-command))
      (gpss--skip-blanks)
      (when (member verb gpss--relation-verbs)
        (gpss--take gpss--relation 'gpss-relation 1))
      (setq keywords (cdr (assoc verb (mapcar #'split-string gpss--operand-keywords)))))
    (gpss--scan-operands keywords 'gpss-number)))

(defun gpss--scan-procedure ()
  "Scan a PLUS statement, with the heading of its procedure if it has one."
  (let ((start (point))
        (depth 0)
        done)
    (when (gpss--take "PROCEDURE\\|EXPERIMENT" 'gpss-plus)
      (gpss--skip-blanks)
      (gpss--take gpss--word 'gpss-call)
      (gpss--take "[ \t]*\\(?:([^)\n]*)\\)?[ \t]*;?" nil))
    (while (not (or done (eobp)))
      (cond ((gpss--take "BEGIN\\_>" 'gpss-plus) (setq depth (1+ depth)))
            ((gpss--take "END\\_>" 'gpss-plus)
             (setq depth (1- depth)
                   done (and (<= depth 0) (not (looking-at-p "[ \t]*;")))))
            ((gpss--take ";" nil)
             (setq done (<= depth 0))
             ;; Two plain words cannot begin a statement.
             (when (and (not done)
                        (looking-at (concat "[ \t]*\\(" gpss--word "\\) +" gpss--word))
                        (not (member (upcase (match-string 1)) gpss--plus-keywords)))
               (gpss--skip-blanks)
               (gpss--scan-line-comment)))
            ((gpss--take (concat "\\(" gpss--word "\\)[ \t]*:") 'gpss-label 1))
            (t (gpss--scan-term gpss--plus-keywords 'gpss-plus 'gpss-number))))
    (put-text-property start (point) 'gpss-plus t)))

;;;; Scanning GPSS/H

(defconst gpss--h-verbs (append gpss--h-blocks gpss--h-commands))
(defconst gpss--h-verb (concat (regexp-opt gpss--h-verbs) "\\_>"))
(defconst gpss--h-label "[[:alpha:]#][[:alnum:]_#]*")
;; A last `_' continues the operands, and is no part of a name.
(defconst gpss--h-name "[[:alnum:]]+\\(?:_+[[:alnum:]]+\\)*")
(defconst gpss--h-width (concat "\\$?" (regexp-opt gpss--h-widths) "\\b"))
(defconst gpss--h-statement
  (concat "\\(?:" gpss--h-verb "[ \t]+[^; \t\n]\\|"
          (regexp-opt (append gpss--h-bare-verbs gpss--h-optional-verbs)) "\\_>\\)"))
(defconst gpss--h-spaced-sign "\\([ \t]*\\(?:[=<>!]+\\|'\\(?:N?E\\|[GL]E?\\)'\\)[ \t]*\\)")
(defconst gpss--h-sna-before-key (concat (regexp-opt gpss--h-sna-classes t) "("))
(defconst gpss--h-sna
  (concat "\\(" (regexp-opt gpss--h-whole-snas) "\\|" (regexp-opt gpss--h-sna-classes)
          "\\(?:[0-9]+\\(?:P[BFHL]\\)?\\|\\(?:\\*[A-Z]*\\$\\|[*$]\\)" gpss--h-name "\\)\\)"
          "\\(?:[^[:alnum:]_]\\|_?$\\|_[ \t]\\)"))

(defun gpss--h-scan-term (keywords number-face after-value)
  "Scan one token: KEYWORDS are such, and numbers get NUMBER-FACE.
AFTER-VALUE tells whether a value stands before it."
  (cond ((gpss--take "#[A-J]" 'gpss-macro))
        ((gpss--take "'NOT'[[:alnum:](&]" nil) (backward-char))
        ((and after-value (gpss--take "'\\(?:N?E\\|[GL]E?\\|AND\\|OR\\)'\\|AND\\b\\|OR\\b" nil)))
        ((and after-value (gpss--take gpss--h-width 'gpss-keyword)))
        ((looking-at "'[^'\n]*\\(?:''[^'\n]*\\)*'\\|\"[^\"\n]*\"")
         (goto-char (match-end 0))
         (gpss--set-syntax (match-beginning 0) "|")
         (gpss--set-syntax (1- (point)) "|"))
        ((gpss--take "['\"].*" 'font-lock-string-face))
        ((and (not after-value)
              (or (gpss--take (concat "&" gpss--h-name) 'gpss-variable)
                  (gpss--take (concat "\\*\\$?" gpss--h-name) 'gpss-sna))))
        ((gpss--take gpss--number number-face))
        ((gpss--take gpss--h-sna 'gpss-sna 1))
        ((gpss--take gpss--h-sna-before-key 'gpss-sna 1))
        ((looking-at gpss--h-name)
         (gpss--take gpss--h-name
                     (cond ((eq (char-after (match-end 0)) ?\()
                            (unless (equal (upcase (match-string 0)) "NOT") 'gpss-call))
                           ((member (upcase (match-string 0)) keywords) 'gpss-keyword))))
        (t (forward-char))))

(defun gpss--h-after-value-p (start)
  "Whether a value that begins after START ends before point, blanks apart."
  (save-excursion
    (skip-chars-backward " \t" start)
    (and (> (point) start)
         (or (looking-back "[[:alnum:])]" (1- (point)))
             (get-text-property (1- (point)) 'syntax-table))
         (not (looking-back "[ )]\\(?:AND\\|OR\\)" (- (point) 4))))))

(defun gpss--h-scan-operands (keywords number-face joint)
  "Scan operands and their comment, with these KEYWORDS and this NUMBER-FACE.
Outside parentheses a blank ends them, unless the regexp JOINT matches there."
  (let ((start (point))
        (depth 0))
    (while (not (eolp))
      (pcase (char-after)
        (?\( (setq depth (1+ depth)))
        (?\) (setq depth (1- depth))))
      (cond ((eq (char-after) ?\;) (gpss--scan-line-comment))
            ((looking-at-p "_\\(?:[ \t]\\|$\\)")
             (gpss--scan-line-comment)
             (while (and (skip-chars-forward " \t\n") (looking-at-p "[*;]"))
               (gpss--scan-line-comment))
             (setq start (point)))
            ((and joint (gpss--h-after-value-p start) (gpss--take joint nil 1))
             (setq start (point)))
            ((not (memq (char-after) '(?\s ?\t)))
             (gpss--h-scan-term keywords number-face (gpss--h-after-value-p start)))
            (t (gpss--skip-blanks)
               (unless (or (> depth 0) (eolp))
                 (gpss--scan-line-comment)))))))

(defun gpss--h-label-p ()
  "Whether the word at point is a label, even if it is spelt like a verb."
  (or (not (looking-at-p gpss--h-verb))
      (looking-at-p (concat gpss--h-label "[ \t]+"
                            (if (< (current-column) 2)
                                gpss--h-statement
                              "\\(?:GENERATE\\|TERMINATE\\)\\_>")))))

(defun gpss--h-remark-p (verb)
  "Whether a comment stands at point, where VERB could have operands."
  (or (member verb gpss--h-bare-verbs)
      (and (member verb gpss--h-optional-verbs)
           (or (looking-at-p "\\*\\(?:[^0-9]\\|$\\)")
               (and (>= (current-column) 25)
                    (looking-at-p "[[:alpha:]]+[,.:!?]?\\(?:[ \t]\\|$\\)"))))))

(defun gpss--h-scan-picture (start)
  "Scan the lines that the PUTPIC between START and point prints."
  (let ((count (save-excursion
                 (if (re-search-backward "LINES=\\([0-9]+\\)" start t)
                     (string-to-number (match-string 1))
                   1))))
    (while (and (> count 0) (not (eobp)))
      (forward-char)
      (gpss--take ".*" 'font-lock-string-face)
      (setq count (1- count)))))

(defun gpss--h-scan-statement ()
  "Scan a statement, with its continuation lines and its picture."
  (gpss--take "[0-9]+\\b" 'gpss-number)
  (gpss--skip-blanks)
  (when (gpss--h-label-p)
    (gpss--take gpss--h-label 'gpss-label)
    (gpss--skip-blanks))
  (let* ((verb (and (looking-at gpss--h-verb) (upcase (match-string 0))))
         (start (point))
         (row (seq-find (lambda (row) (member verb (split-string (car row) "|")))
                        (mapcar #'split-string gpss--h-operand-keywords))))
    (when verb
      (gpss--take gpss--h-verb (if (member verb gpss--h-blocks) 'gpss-block 'gpss-command))
      (gpss--take "\\*[0-9]+" 'gpss-number)
      (gpss--skip-blanks))
    (when (member verb gpss--h-relation-verbs)
      (gpss--take (concat (regexp-opt gpss--h-relations t) "[ \t]") 'gpss-relation 1)
      (gpss--skip-blanks))
    (cond ((eolp))
          ((gpss--h-remark-p verb) (gpss--scan-line-comment))
          (t (gpss--h-scan-operands (cdr row) 'gpss-number
                                    (and (member verb gpss--h-spaced-verbs) gpss--h-spaced-sign))))
    (when (member verb gpss--h-picture-verbs)
      (gpss--h-scan-picture start))))

(defun gpss--h-scan-line ()
  "Scan what begins at point, the first character of a line but for blanks."
  (cond ((looking-at-p "[;*]") (gpss--scan-line-comment))
        ((looking-at-p "\\(?:[-+./&0-9][^ \t\n]*\\)?,")
         (gpss--h-scan-operands nil 'gpss-data "\\([ \t]+\\)[-+./,0-9]"))
        (t (gpss--h-scan-statement))))

;;;; Scanning either dialect

(defun gpss--propertize (start end)
  "Scan the statements that begin between START and END."
  (remove-text-properties start end '(gpss-face nil gpss-plus nil))
  (goto-char start)
  (let ((case-fold-search t))
    (while (progn (skip-chars-forward " \t\u00a0\r\n" end) (< (point) end))
      (let ((from (point)))
        (cond (gpss--cards (gpss--h-scan-line))
              ((looking-at-p "[;*#]\\|--") (gpss--scan-line-comment))
              ((gpss--scan-slash-comment))
              ;; An ELSE continues the procedure that seemed to have ended.
              ((or (looking-at-p "ELSE[ \t]+RETURN\\_>")
                   (and (looking-at-p "\\(?:PROCEDURE\\|EXPERIMENT\\|ELSE\\)\\_>")
                        (not (looking-at-p gpss--label-before-statement))))
               (gpss--scan-procedure))
              ((looking-at-p (concat "/?[ \t]*[-+]?" gpss--number "[ \t]*,"))
               (gpss--scan-operands nil 'gpss-data))
              (t (gpss--scan-statement)))
        ;; An edit inside a statement of several lines has it scanned again from its start.
        (when (< from (line-beginning-position))
          (put-text-property from (point) 'syntax-multiline t))))))

(defun gpss--extend-region (start end)
  "Move START back to the beginning of the statement that holds it, keeping END."
  (let ((from (save-excursion (goto-char start) (line-beginning-position))))
    (when (and (> from (point-min)) (get-text-property (1- from) 'syntax-multiline))
      (cons (previous-single-property-change from 'syntax-multiline nil (point-min)) end))))

(defun gpss--match-face (limit)
  "Find the next scanned token before LIMIT, for Font Lock."
  (let ((start (text-property-not-all (point) limit 'gpss-face nil)))
    (when start
      (goto-char (next-single-property-change start 'gpss-face nil limit))
      (set-match-data (list start (point)))
      t)))

;;;; Dialects

(defun gpss--detect ()
  "The dialect that the first lines of the buffer show: `world' or `h'."
  (let* ((text (save-restriction
                 (widen)
                 (upcase (buffer-substring-no-properties 1 (min (point-max) 200000)))))
         (lines (mapcar (lambda (line) (concat (mapconcat #'identity (split-string line) " ") " "))
                        (split-string text "\n" t)))
         (verbs (regexp-opt gpss--h-verbs))
         (case-fold-search nil)
         (occurs (lambda (sign)
                   (let ((regexp (replace-regexp-in-string "{verb}" verbs sign t t)))
                     (seq-some (lambda (line) (string-match-p regexp line)) lines))))
         (rule (seq-find (lambda (rule) (seq-every-p occurs (cdr rule))) gpss--signs)))
    (intern (or (car rule) "world"))))

(defun gpss--apply-dialect ()
  "Read the buffer in `gpss-dialect', or in the dialect that it shows."
  (let ((cards (not (eq (if (eq gpss-dialect 'auto) (gpss--detect) gpss-dialect) 'world))))
    (unless (eq cards gpss--cards)
      (setq gpss--cards cards)
      (syntax-ppss-flush-cache (point-min))
      (font-lock-flush))
    (setq mode-name (if cards "GPSS/H" "GPSS"))
    (setq-local comment-start (if cards "* " "; "))
    ;; GPSS/H itself wants the star in column 1.
    (setq-local comment-style (if cards 'plain (default-value 'comment-style))))
  (when buffer-file-name
    (setq-local compile-command (gpss--command "run"))))

(defun gpss-set-dialect (dialect)
  "Highlight, check and run this buffer in DIALECT."
  (interactive (list (intern (completing-read "Dialect: " '("auto" "world" "h" "classic") nil t))))
  (setq-local gpss-dialect dialect)
  (gpss--apply-dialect))

(defun gpss--dialect-option ()
  "The arguments that give `gpss-dialect' to the interpreter."
  (unless (eq gpss-dialect 'auto)
    (list "--dialect" (symbol-name gpss-dialect))))

;;;; Commands

(defun gpss--command (action)
  "The shell command that does ACTION to the visited file."
  (mapconcat #'shell-quote-argument
             `(,gpss-program ,action ,(file-local-name buffer-file-name) ,@(gpss--dialect-option))
             " "))

(defun gpss--compile (action)
  "Save the model, and do ACTION to it in a compilation buffer."
  (save-buffer)
  (let ((coding-system-for-read 'utf-8))
    (compilation-start (gpss--command action))))

(defun gpss-run ()
  "Save and run the model."
  (interactive)
  (gpss--compile "run"))

(defun gpss-check ()
  "Save the model and list its errors and warnings."
  (interactive)
  (gpss--compile "check"))

(defun gpss-comment-dwim (argument)
  "Call `comment-dwim' with ARGUMENT, avoiding semicolons inside PLUS."
  (interactive "*P")
  (syntax-propertize (line-end-position))
  (let* ((plus (get-text-property (if (use-region-p) (region-beginning) (point)) 'gpss-plus))
         (comment-start (if plus "/* " comment-start))
         (comment-end (if plus " */" comment-end))
         (comment-end-skip (if plus "[ \t]*\\*/" comment-end-skip)))
    (comment-dwim argument)))

(add-to-list 'compilation-error-regexp-alist-alist
             `(gpss ,(concat "^\\(?:error\\|\\(warning\\)\\|\\(note\\)\\).*\n"
                             " *╭─\\[ \\(.+\\):\\([0-9]+\\):\\([0-9]+\\) \\]")
                    3 4 5 (1 . 2)))
(add-to-list 'compilation-error-regexp-alist 'gpss)

(defvar eglot-server-programs)
(with-eval-after-load 'eglot
  (add-to-list 'eglot-server-programs
               (cons 'gpss-mode
                     (lambda (&rest _) `(,gpss-program "lsp" ,@(gpss--dialect-option))))))

;;;; The mode

(defvar gpss-mode-syntax-table
  (let ((table (make-syntax-table prog-mode-syntax-table)))
    (dolist (character (string-to-list "\"'\\$*+-/<=>&|%"))
      (modify-syntax-entry character "." table))
    (modify-syntax-entry ?\n ">" table)
    table))

(defvar gpss-mode-map
  (let ((map (make-sparse-keymap)))
    (define-key map (kbd "C-c C-c") #'gpss-run)
    (define-key map (kbd "C-c C-k") #'gpss-check)
    (define-key map [remap comment-dwim] #'gpss-comment-dwim)
    map))

;;;###autoload
(define-derived-mode gpss-mode prog-mode "GPSS"
  "Major mode for GPSS models."
  (setq-local comment-start-skip "\\(?:;+\\|/?\\*+\\|//\\)[ \t]*")
  (setq-local comment-use-syntax t)
  (setq-local syntax-propertize-function #'gpss--propertize)
  (add-hook 'syntax-propertize-extend-region-functions #'gpss--extend-region nil t)
  (setq-local font-lock-defaults
              '(((gpss--match-face 0 (get-text-property (match-beginning 0) 'gpss-face)))))
  ;; Colour codes would hide the place of a message.
  (setq-local compilation-environment (cons "NO_COLOR=1" compilation-environment))
  ;; The messages count characters, not screen columns.
  (setq-local compilation-error-screen-columns nil)
  (add-hook 'hack-local-variables-hook #'gpss--apply-dialect nil t)
  (add-hook 'after-save-hook #'gpss--apply-dialect nil t)
  (gpss--apply-dialect))

;;;###autoload
(add-to-list 'auto-mode-alist '("\\.\\(?:gpss?\\|GPSS?\\)\\'" . gpss-mode))

(provide 'gpss-mode)

;;; gpss-mode.el ends here
