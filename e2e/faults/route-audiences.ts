/* What every route may give, written out apart from the contract. A new route must be put in one of the first three lists. */

const names = (text) => text.trim().split(/\s+/);

/** These give private details, to each field's audience alone. The test proves that it finds details in each. */
export const SHOW_DETAILS = names(`
  getCall listIncidents getIncident getIncidentLog getOverview getPicture getReel listMarks search getField getMessage
  listTeamMessages listRoomNotes listPersons listTasks listAuditTrail findMentions listPhoneCalls
`);

/** These may do so too: they give a file, or answer with what a command has changed. */
export const MAY_SHOW_DETAILS = names(`
  listOwnTasks getDocument getPhotoImage getArchive getBackup createCall completeCall addToCall parkCall takeCall
  releaseCall attachCall moveCall dismissCall createIncident editIncident addFacts setDispatcher scaleIncident
  extendResponse answerPlanOffer previewMerge mergeIncident associateIncident closeIncident reopenIncident raiseAction
  editAction finishAction finishJob cancelAction holdAction holdActions releaseActions prioritiseActions
  transferActions reportProgress writeNote writeRoomNote moveReminder finishRoomNote acceptHandover sendMessage
  acknowledgeMessage createLink editLink endLink uploadDocument addPhoto uploadPhoto addPerson editPerson joinPersons
  transportPerson createTask editTask finishTask reopenTask setMeasurementTask completeMeasurement cancelMeasurement
  discardMeasurement acknowledgeMeasurement postPhoneEvent postPhoneEventWithToken closePhoneCall describeCaller
  getCallerPhoto
`);

/** These give no private details to anyone. */
export const SHOW_NO_DETAILS = names(`
  getLookups getLookupList addLookupValue editLookupValue removeLookupValue setResponsePlan getSettings editSettings
  getHealth getReady getMetrics getOpenApi listMaps removeMap getTile searchAddresses getNearestAddress listPlaces
  listWaterSources createPlace editPlace removePlace listRegions getRegion createRegion editRegion removeRegion
  listDivisions getDivision createDivision editDivision removeDivision listMapLayers createMapLayer editMapLayer
  removeMapLayer getView editView getSession signIn signInToExercise setUp signOut listSessions endSession listTokens
  createToken revokeToken changePassword listDepartments createDepartment editDepartment removeDepartment listVehicles
  createVehicle editVehicle removeVehicle setAvailability listOnCall createOnCall editOnCall removeOnCall
  reportPositions getTrack getTrackAsGpx getTrackAsCsv importTrack enrolTracker listTrackers getTracker revokeTracker
  reportByOsmandQuery reportByOsmand reportByOwnTracks startSecondFactor confirmSecondFactor removeOwnSecondFactor
  removeSecondFactor startSignOn finishSignOn signOutByProvider createTeam getTeam getCrew editTeam disbandTeam
  listUsers createUser editUser removeUser reportStatus assignTeam assignTeams chooseHospital listMatches findMatches
  getPaging editPaging listChannels addChannel removeChannel createDrawing editDrawing removeDrawing restoreDrawing
  listDrawings importDrawings getRoute planTransport listCandidates getProposal listApproaches getClosureChoices
  listHospitals getTrip getCoverage fitDriveTimes acceptDriveTimes markRead listOwnPages getPage sendTestPage
  answerPage getPageByLink markPageByLink answerPageByLink setRound getRound proposeRound raiseSignal
  acknowledgeSignal declareSurge listSurges editSurge endSurge getSurgeReport sendAlert updateAlert cancelAlert
  getAlertAsCap getAlertFeed drawArea getAreaContents writeBriefing getBookmark setBookmark openCentre editCentre
  reportOccupancy closeCentre reportCounts setGrip setDisasterType setParticulars convene getHours startProcess
  editProcess endProcess reportWeather addPersons readPersonFile getHeadcount offerPlaces proposeHospitals planMeeting
  startMeeting editMeeting endMeeting addChecklistItems openSection editSection endSection moveTeams relieveTeam
  makeRequest editRequest advanceRequest writePressLine approvePressLine invitePartner endInvitation listPlans
  exportPlans getPlan getPrivateInfo listPrivateLooks createPlan editPlan removePlan addPlanItem replacePlanItem
  removePlanItem generateTerrain getNearestBuilding modelPlume drawPlume endPlume getConcentration getFit
  listExposures setTemplate searchSubstances saveSubstance getOgcLanding getOgcApi getOgcConformance listCollections
  getCollection getCollectionSchema getCollectionXmlSchema
  listFeatures getFeature getMovingRegions countIncidents listTeams askTimeslice askInterval askEvents
  askNearest getTeamWay getAssignmentWay listIncidentWays removeImportedCalls getResponseTimes listWebhooks
  createWebhook editWebhook removeWebhook testWebhook listWebhookDeliveries listAccessRecords recordOpening
  recordExport openInEmergency getChainHead checkChain importFile getImportTemplate listJobs getJob cancelJob eraseMentions setInquiry
  postCallerLocation postCallerLocationWithToken listInlets createCallerLink attachCallerLink openCallerLink
  shareCallerPosition shareCallerPhoto listWarnings postWarning listFeeds createFeed editFeed removeFeed pollFeed
  listFeedStates
`);

/** Apart from the public routes, a partner is refused all but these. */
export const OPEN_TO_PARTNERS = names(`
  getLookups listMaps getTile getOverview getPicture listIncidents getIncident listDrawings createDrawing editDrawing
  removeDrawing writeBriefing getBookmark setBookmark listTasks listOwnTasks finishTask changePassword signOut
  listSessions endSession startSecondFactor confirmSecondFactor removeOwnSecondFactor
`);
