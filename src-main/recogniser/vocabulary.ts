/** What a signaller is likely to say. `#` is any number, and `@` is the name of a place. */

/** The recogniser leans towards a word that follows another as it does somewhere here. */
export const USUAL_PHRASES = `
driver of #, this is the signaller at @. this is signaller at @. signaller to the driver. from signaller at @.
train calling @. @ signaller. this is @. at @ over. @ to all trains. to all rail traffic.
network controller this is. train controller. signal maintainer this is. signals maintenance representative this is.
protection officer this is. handsignaller this is. pilot this is. qualified worker.
you are authorised to pass signal # at stop and proceed to signal # over. and to proceed to the next signal #.
you're authorised past signal # as far as signal #. i authorise you to pass the home signal number #.
you have my authority to pass # at stop on my authority. you have authority to proceed at restricted speed to signal #.
the starting signal. the shunt signal. the automatic signal. the distant signal. the starter. the buffer stop.
the signal to stop. the signal for you. signal no #.
the limit of your authority is signal #. your limit is the yard limit sign. yard limit board. limit of shunt.
travel at restricted speed over. travelling at restricted speed. treat signal # as being at stop. treat the crossing as faulty.
the last train # has left the block complete. the preceding train. the previous train. has cleared the block complete.
is still in the block on track. there is no earlier train through the block on record.
it is known whether the last train has left it. known if the last train.
no obstruction or failed equipment is reported in the block. has been reported. there is no report of any obstruction.
an obstruction is reported on track. no failures or obstructions reported.
the block is known to be clear over. the block is clear. the block is occupied. the condition of the block is known over.
the block ahead of signal # is clear. is the block beyond signal # clear over. about the block beyond signal #. the line beyond is shown on my diagram.
report the condition of the block and when the train has left it. report on the condition. this is an authority over.
signal # has failed at stop. track circuit has failed over. has failed pass signal #. no detection pass signal #. shows occupied with no train known. is showing occupied.
be advised that # points have no detection over. points have failed. for your information. i advise that the.
the level crossing at @ has failed. level crossing is faulty. potentially faulty.
give me your train number and the number of the signal that you are at over. state your train number. identify your train and the signal at which you are stopped. you are standing at.
what is the number of the signal. tell me exactly which lights it is showing. where is your train. have you left the block.
that is correct over. your read back is correct. read that back over. read back again. repeat that. i say again. say again over.
stand by over. radio check. loud and clear. correction signal #. roger out. received over.
stay where you are until the signal clears. remain where you are until i call you back. remain at signal # until i tell you otherwise.
remain stationary and await further instructions over. wait at the signal. do move your train. do move on it over.
my instruction to stay is lifted. obey the signal over. obey the signals. obey it.
i have returned signal # ahead of you to stop over. the signal ahead of you is being made more restrictive. be ready to stop at it.
the indication you describe is a legal aspect. an illegal indication on signal #. legal indication.
the signal is about to be tested. whatever it shows. the test is over. testing of signal # is complete. you may test signal #.
a train is being sent to assist you. i cannot let you go on yet. you are being sent that way on purpose.
emergency emergency emergency driver. emergency all trains. stop your train immediately over. stop immediately and do move.
get everyone clear of the track immediately. keep clear of the track until i call.
you have passed signal # at stop without authority. has passed signal #.
authorised to set back behind signal #. set back to signal #. you to draw forward to signal # at restricted speed.
your authority is cancelled. authority # is cancelled. i am cancelling your authority. is withdrawn.
restraint authority do pass signal # until authorised. special proceed authority. proceed authority. train order proceed to.
can warning. warning of can #. can number #. copy this onto a can form. condition affecting the network. has ended.
a temporary speed restriction applies over. do exceed # kilometres per hour over. kilometres an hour. # metres of your train.
on the down main over. on the up main. the down loop. the up loop. the main line. the branch line. the goods siding. between signal # and signal #.
i report that # points. i am reporting a failure of home signal number # on the. i report a failure of track circuit.
please clip and lock # points normal and report. points normal over. points reverse over. secure # points reverse. remove the clip from # points. unclip # points. wind # points.
this is a shunting movement and the line may be occupied. shunt to signal #. shunt forward as far as signal #. go no further than signal #.
change ends and then obey the signals. attach the vehicles ahead of you and stand by. detach and secure the rear # metres.
work # is protected over. worksite # is now protected. your worksite is protected. you are protected yet. blocking facilities have been applied. absolute signal blocking.
track occupancy authority. track work authority. local possession authority. lookout working.
will you accept. i accept. i cannot accept. i take back my offer of. what do you know of the block. is the section clear.
i ask for pilot staff working. take the pilot staff to. take the token. give back the staff. manual block working. i assure you that. i ask you to authorise.
red over green. red over red. green over red. green over yellow. yellow over. # point #. # decimal #.
`;

/** It leans less towards these, and away from every other word. */
export const USUAL_WORDS = `
able above acknowledge acknowledged actually affirm affirmative afresh after afternoon ago agree agreed allow allowed along already alright also always am
another answer anybody anyone anything anyway approach approaching area arm arms around arrive arrived assistance assurance auto away bad because
before bell bells below better bit blocked blocks blue boom booms both boundary bridge bring broken but bye cab called cancel careful carry case catch
caution chance changed check checked checking checks cheers clearing clipped close closed come coming confirm confirmed continue control could couple
crew cross crossover currently damaged danger dark day defective delay depart departed derailed did direction disregard diverted does doing done due east
either else empty end engine enter entered entering even every everybody everything except expect express facing fail failing fault few find
finding fine finished fire first flashing flood flooding follow following foul frame freight front further g'day gang gates getting given giving goes going gone good
got grab ground guard had half hand hang happened having he head heads hear heard heat held hello help her here hey hi him his hold holding hours how
i'd i'll i'm i've inside instead into it'll it's its junction just k key km kilometre kilometrage kph late later leave leaving let's lift light like
likely little livestock locked long look looking looks lost low make mate maximum maybe mean meant medium message might mind minute minutes moment morning
moving much must name near nearest need needed needs negative neither never new night nobody none nor north nothing now o'clock obstructed off oh ok okay once
only open other our outer overhead own part passenger passing people per permission permissive permitted person phone place plan platform playing plus position possible power
prepared probably problem proceeding protect protecting protection pull put putting question quick ran really reason recall receiving register relay release released rest restrain
restraining resume return right righto ring road route run running safe said same second seconds secured see seems send service several shall she short should show
side since site slow slowly so some somebody someone something soon sorry south speak speaking spot stands start station staying stock stopping stuck supposed sure swap taken
taking talk telling thank thanks that's their them there's these they they're they've thing think those though till time today told too towards tracks traffic trailing
tree trespasser trouble try trying turn turnout turns uh um under understand understood unless us use very via waiting want wanted warn warned was watch water we we'll
we're we've well went were west what's where's while white who who's who've why wires within wonder workers worries would write written wrong yeah yep yes yesterday you'll you've yourself
block's line's signal's train's whiskey
`;

export const NUMBER_WORDS = `
zero one two three four five six seven eight nine niner ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen
twenty thirty forty fifty sixty seventy eighty ninety hundred thousand double triple
`;

/** Each is favoured exactly as much as the word that it is paired with: its opposite, or another spelling. */
export const EQUALS: Record<string, string> = {
  "aren't": 'are',
  "can't": 'can',
  cannot: 'can',
  "couldn't": 'could',
  "didn't": 'did',
  "doesn't": 'does',
  "don't": 'do',
  "hasn't": 'has',
  "haven't": 'have',
  "isn't": 'is',
  "mustn't": 'must',
  "shouldn't": 'should',
  "wasn't": 'was',
  "won't": 'will',
  illegal: 'legal',
  incomplete: 'complete',
  incorrect: 'correct',
  unable: 'able',
  unauthorised: 'authorised',
  unauthorized: 'authorised',
  unclear: 'clear',
  unclip: 'clip',
  unknown: 'known',
  unlock: 'lock',
  unoccupied: 'occupied',
  unprotected: 'protected',
  unrestricted: 'restricted',
  unsafe: 'safe',
  up: 'down',
  authorize: 'authorise',
  authorized: 'authorised',
  canceled: 'cancelled',
  canceling: 'cancelling',
  juliett: 'juliet',
  kilometers: 'kilometres',
  meters: 'metres',
  signaler: 'signaller',
  traveling: 'travelling',
  whiskey: 'whisky',
};
