;;; gpss-mode-tests.el --- Editing and compiling in gpss-mode  -*- lexical-binding: t -*-

(require 'ert)
(require 'gpss-mode)

(defun gpss-test-face-of (text)
  "The face of the first TEXT in the buffer."
  (font-lock-ensure)
  (goto-char (point-min))
  (search-forward text)
  (get-text-property (match-beginning 0) 'face))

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
    (let ((model (current-buffer))
          (output (gpss-check)))
      (while (get-buffer-process output)
        (accept-process-output nil 0.05))
      (next-error)
      (with-current-buffer model
        (should (looking-at-p "SEIZ Desk"))))))

(ert-deftest gpss-eglot-knows-the-server ()
  ;; Eglot is part of Emacs only from version 29.
  (defvar eglot-server-programs)
  (unless (require 'eglot nil t)
    (setq eglot-server-programs nil)
    (provide 'eglot))
  (should (equal (funcall (alist-get 'gpss-mode eglot-server-programs) nil) '("gpss" "lsp"))))
