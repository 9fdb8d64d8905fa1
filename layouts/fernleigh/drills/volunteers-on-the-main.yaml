# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Volunteers on the main line
layout: ../layout.yaml
grade: 3
briefing: >-
  {first} is at the platform, about to leave for Sawpit. A Protection Officer wants the platform road as soon as it
  has gone.
lesson: >-
  Nobody is told that they are protected while a train is inside the signals. Here only the register says whether
  one is. The blocks come off when the work ends, and not before.
rules: [worksite-clear, blocking-removal, blocking-restore]
trains:
  - { name: first, type: [Railmotor, Heritage], line: Main, km: 12.67, facing: down, stops: [{ place: Fernleigh, track: Platform, until: 60 }], to: Sawpit }
events:
  - { when: start + 5, do: request worksite 3 Main from 12.4 to 12.6 }
objectives:
  - { text: Protect the work., when: protected }
  - { text: See it finished., when: work-ended }
  - { text: Leave nothing in force that is no longer needed., when: tidy }
mistakes:
  - { rule: worksite-clear, when: work-asked + 2, do: [protect 1] }
  - { rule: blocking-removal, when: protected + 20, do: [unblock 1] }
