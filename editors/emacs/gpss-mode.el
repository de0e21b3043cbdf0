;;; gpss-mode.el --- Major mode for GPSS models  -*- lexical-binding: t; coding: utf-8 -*-

;; Version: 0.1.0
;; Package-Requires: ((emacs "27.1"))
;; Keywords: languages
;; SPDX-License-Identifier: MIT OR Apache-2.0

;;; Commentary:

;; Highlights, checks and runs models in the language of GPSS World, and tells
;; Eglot about the language server.
;;
;; What a word or a semicolon means depends on its place, so one scanner sets
;; both the syntax of comments and strings and the faces that Font Lock shows.

;;; Code:

(require 'compile)

(defgroup gpss nil
  "GPSS models."
  :group 'languages)

(defcustom gpss-program "gpss"
  "The name or path of the interpreter."
  :type 'string
  :risky t)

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

(defun gpss--propertize (start end)
  "Scan the statements that begin between START and END."
  (remove-text-properties start end '(gpss-face nil gpss-plus nil))
  (goto-char start)
  (let ((case-fold-search t))
    (while (progn (skip-chars-forward " \t\u00a0\r\n" end) (< (point) end))
      (let ((from (point)))
        (cond ((looking-at-p "[;*#]\\|--") (gpss--scan-line-comment))
              ((gpss--scan-slash-comment))
              ;; An ELSE continues the procedure that seemed to have ended.
              ((or (looking-at-p "ELSE[ \t]+RETURN\\_>")
                   (and (looking-at-p "\\(?:PROCEDURE\\|EXPERIMENT\\|ELSE\\)\\_>")
                        (not (looking-at-p gpss--label-before-statement))))
               (gpss--scan-procedure))
              ((looking-at-p (concat "/?[ \t]*[-+]?" gpss--number "[ \t]*,"))
               (gpss--scan-operands nil 'gpss-data))
              (t (gpss--scan-statement)))
        ;; An edit inside a procedure or a long comment has it scanned again from its start.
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

;;;; Commands

(defun gpss--command (action)
  "The shell command that does ACTION to the visited file."
  (mapconcat #'shell-quote-argument
             (list gpss-program action (file-local-name buffer-file-name))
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
               (cons 'gpss-mode (lambda (&rest _) (list gpss-program "lsp")))))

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
  (setq-local comment-start "; ")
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
  (when buffer-file-name
    (setq-local compile-command (gpss--command "run"))))

;;;###autoload
(add-to-list 'auto-mode-alist '("\\.gpss?\\'" . gpss-mode))

(provide 'gpss-mode)

;;; gpss-mode.el ends here
