;;; classes.el --- Print the face of every character, as JSON  -*- lexical-binding: t -*-

(require 'json)

(defun gpss-test-print-faces ()
  "Print a list of faces for each line of the buffer."
  (font-lock-ensure)
  (goto-char (point-min))
  (let (lines)
    (while (not (eobp))
      (push (vconcat (mapcar (lambda (position) (format "%s" (get-text-property position 'face)))
                             (number-sequence (point) (1- (line-end-position)))))
            lines)
      (forward-line))
    (princ (json-encode (vconcat (nreverse lines))))))
