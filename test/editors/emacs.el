;; Plays the scenario in $SCENARIO on the open file, and writes what Emacs showed to $REPORT.  -*- lexical-binding: t -*-
(require 'json)
(require 'let-alist)

(defun qala-test-await (what condition)
  "Waits until CONDITION gives a value, and returns that."
  (let ((deadline (+ (float-time) 60)) value)
    (while (not (setq value (funcall condition)))
      (when (> (float-time) deadline) (error "Gave up waiting for %s" what))
      ;; Emacs is never idle in batch mode, and Eglot and Flymake do their work when it is.
      (mapc #'timer-event-handler (copy-sequence timer-idle-list))
      (accept-process-output nil 0.05))
    value))

(defun qala-test-go-to (line column)
  (goto-char (point-min))
  (forward-line (1- line))
  (forward-char (1- column)))

(defun qala-test-squiggles ()
  (vconcat
   (mapcar (lambda (diagnostic)
             (let ((start (flymake-diagnostic-beg diagnostic)))
               `((line . ,(line-number-at-pos start))
                 (underlined . ,(buffer-substring-no-properties start (flymake-diagnostic-end diagnostic)))
                 (type . ,(flymake-diagnostic-type diagnostic))
                 (text . ,(flymake-diagnostic-text diagnostic)))))
           (flymake-diagnostics))))

(defun qala-test-hover ()
  (let (shown)
    (eglot-hover-eldoc-function (lambda (text &rest _) (setq shown text)))
    (qala-test-await "the hover" (lambda () shown))))

(defun qala-test-play (scenario)
  (let-alist scenario
    (let (hover typed)
      (switch-to-buffer (find-file-noselect .file))
      ;; `eglot-ensure' connects when the command that opened the file has ended.
      (run-hooks 'post-command-hook)
      (qala-test-await "the server" #'eglot-managed-p)
      (flymake-start)
      (qala-test-go-to .narrowed.line .narrowed.column)
      (setq hover (qala-test-hover))

      (qala-test-go-to (1+ .mistake.after) 1)
      (insert .mistake.text "\n")
      (qala-test-await "a squiggle" #'flymake-diagnostics)
      (setq typed (qala-test-squiggles))

      (comment-line -1)
      (ignore-errors (qala-test-await "the squiggle to go" (lambda () (null (flymake-diagnostics)))))
      `((mode . ,major-mode) (hover . ,hover) (typed . ,typed) (commented . ,(qala-test-squiggles))))))

(let ((report (condition-case failure
                  (qala-test-play (json-read-from-string (getenv "SCENARIO")))
                (error `((failure . ,(error-message-string failure)))))))
  (with-temp-file (getenv "REPORT") (insert (json-encode report)))
  (kill-emacs 0))
