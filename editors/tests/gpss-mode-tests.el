;;; gpss-mode-tests.el --- Editing and compiling in gpss-mode  -*- lexical-binding: t -*-

(require 'ert)
(require 'gpss-mode)

(defun gpss-test-face-of (text)
  "The face of the first TEXT in the buffer."
  (font-lock-ensure)
  (goto-char (point-min))
  (search-forward text)
  (get-text-property (match-beginning 0) 'face))

(defun gpss-test-wait-for (output)
  "The text of the compilation buffer OUTPUT, once its process has ended."
  (while (get-buffer-process output)
    (accept-process-output nil 0.05))
  (with-current-buffer output (buffer-string)))

(ert-deftest gpss-an-edit-deep-in-a-procedure-is-still-plus ()
  (with-temp-buffer
    (insert "PROCEDURE Go() BEGIN\n  One = 1;\n  Two = 2;\n")
    (gpss-mode)
    (font-lock-ensure)
    (goto-char (point-max))
    (insert "  Six = 6; RETURN 7;\nEND;\nSEIZE Desk ; note\n")
    (should (eq (gpss-test-face-of "RETURN") 'gpss-plus))
    (should (eq (gpss-test-face-of "note") 'font-lock-comment-face))
    (gpss-test-face-of "Two = 2;")
    (insert " GOTO Out;")
    (should (eq (gpss-test-face-of "GOTO") 'gpss-plus))))

(ert-deftest gpss-comments-suit-their-place ()
  (with-temp-buffer
    (insert "SEIZE Desk\nPROCEDURE Go() BEGIN\nRETURN 1;\nEND;\n")
    (gpss-mode)
    (dolist (text '("Desk" "RETURN"))
      (gpss-test-face-of text)
      (gpss-comment-dwim nil))
    (should (string-match-p "Desk[ \t]+;" (buffer-string)))
    (should (string-match-p "RETURN 1;[ \t]+/\\* +\\*/" (buffer-string)))))

(ert-deftest gpss-next-error-goes-to-the-mistake ()
  (with-current-buffer (find-file (getenv "MISTAKES"))
    (let ((model (current-buffer)))
      (gpss-test-wait-for (gpss-check))
      (next-error)
      (with-current-buffer model
        (should (looking-at-p "SEIZ Desk"))))))

(ert-deftest gpss-the-note-on-the-dialect-is-no-error ()
  (with-current-buffer (find-file (getenv "MISTAKES_IN_H"))
    (let ((model (current-buffer)))
      (should (string-match-p "is read as GPSS/H" (gpss-test-wait-for (gpss-check))))
      (next-error)
      (with-current-buffer model
        (should (looking-at-p "SIEZE Desk")))
      (should-error (next-error)))))

(ert-deftest gpss-a-file-may-name-its-dialect ()
  (with-current-buffer (find-file (getenv "CLASSIC"))
    (should (string-match-p "Relative Clock: +9\\b" (gpss-test-wait-for (gpss-run))))))

(ert-deftest gpss-the-dialect-follows-the-text-until-it-is-set ()
  (with-temp-buffer
    (insert " ADVANCE 1 Q1\n")
    (gpss-mode)
    (should (eq (gpss-test-face-of "Q1") 'gpss-sna))
    (goto-char (point-max))
    (insert " REAL &Gap\n")
    (run-hooks 'after-save-hook)
    (should (eq (gpss-test-face-of "Q1") 'font-lock-comment-face))
    (gpss-set-dialect 'world)
    (should (eq (gpss-test-face-of "Q1") 'gpss-sna))))

(ert-deftest gpss-an-edit-deep-in-a-picture-is-still-text ()
  (with-temp-buffer
    (insert " PUTPIC LINES=2\nOne\nTwo\n START 1\n")
    (gpss-mode)
    (gpss-test-face-of "Two")
    (insert " SEIZE Desk")
    (should (eq (gpss-test-face-of "SEIZE") 'font-lock-string-face))
    (should (eq (gpss-test-face-of "START") 'gpss-command))))

(ert-deftest gpss-a-star-at-the-margin-comments-out-gpss-h ()
  (with-temp-buffer
    (insert "  REAL &Gap\n")
    (gpss-mode)
    (let ((transient-mark-mode t))
      (push-mark (point-min) t t)
      (gpss-comment-dwim nil))
    (should (equal (buffer-string) "*   REAL &Gap\n"))))

(ert-deftest gpss-eglot-knows-the-server ()
  ;; Eglot is part of Emacs only from version 29.
  (defvar eglot-server-programs)
  (unless (require 'eglot nil t)
    (setq eglot-server-programs nil)
    (provide 'eglot))
  (let ((command (alist-get 'gpss-mode eglot-server-programs)))
    (should (equal (funcall command nil) '("gpss" "lsp")))
    (let ((gpss-dialect 'h))
      (should (equal (funcall command nil) '("gpss" "lsp" "--dialect" "h"))))))
